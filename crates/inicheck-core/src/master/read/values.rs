//! Finds the row of a property, and holds its value to the form that the row gives.

use super::DeclarationReader;
use super::properties::Property;
use crate::document::options::ReadOptions;
use crate::grammar::{Format, pairs};
use crate::master::keywords::{self, Field, Form, Keyword, PropertyValue, Role, Setter};
use crate::wording::{did_you_mean, listed, shown};

impl DeclarationReader<'_> {
    /// The setter of a property and the value to give it. `None` means that a mistake is reported.
    pub(super) fn look_up<T>(
        &mut self,
        property: Property,
        role: Role,
        field: fn(&Keyword) -> &Option<Field<T>>,
    ) -> Option<(Setter<T>, PropertyValue)> {
        let Some(keyword) = keywords::find(role, &property.name) else {
            self.refuse_unknown(&property, role);
            return None;
        };
        field(keyword).as_ref().map(|field| field.set).zip(self.value(property, keyword.form))
    }

    pub(super) fn value(&mut self, mut property: Property, form: Form) -> Option<PropertyValue> {
        let (value, span) = (&mut property.value, property.value_span);
        let must_be =
            |expected: &str| format!("`{}` must be {expected}, found {}", property.name, shown(span.of(self.clean)));
        let are_marks = |marks: &str| !marks.is_empty() && ReadOptions::new().inline_comment_marks(marks).is_ok();
        let mistake = match form {
            Form::CommentMarks if value.words.iter().any(|word| word.quoted && are_marks(&word.text)) => None,
            Form::Flag | Form::CommentMarks => value.flag().is_none().then(|| must_be("`true` or `false`")),
            Form::Count => value.count().is_none().then(|| must_be("a whole number")),
            Form::Choice(names) => {
                let is_choice = value.choice(names().into_iter().map(|name| (name, ()))).is_some();
                (!is_choice).then(|| must_be(&listed(names().into_iter(), "or")))
            }
            // A regular expression may look like a list.
            Form::Regex if value.is_list => {
                value.words = vec![self.word(span.of(self.clean), pairs::Form::Plain)];
                None
            }
            Form::Word => (value.words.len() > 1).then(|| format!("`{}` takes one value, not a list", property.name)),
            Form::Separators => value.words.first_mut().and_then(|marks| {
                marks.text.retain(|c| !matches!(c, '"' | '\'' | '[' | ']'));
                Some(ReadOptions::new().separators(&marks.text).err()?.message().to_owned())
            }),
            Form::Name | Form::List | Form::Regex | Form::Text | Form::Lines | Form::Paths => None,
        };
        let Some(mistake) = mistake else { return Some(property.value) };
        self.refuse(span, mistake, None);
        None
    }

    pub(super) fn refuse_unknown(&mut self, property: &Property, role: Role) {
        let what = match role {
            Role::Setting => "setting",
            Role::Trigger => "condition",
            _ => "property",
        };
        let known = keywords::keywords(role).map(|keyword| keyword.name);
        let is_recipe_word = ["has_", "apply_", "remove_"].iter().any(|start| property.name.starts_with(start));
        let help = match did_you_mean(&property.name, known.clone()) {
            Some(suggestion) => suggestion,
            None if is_recipe_word && what == "property" => match self.format {
                Format::One => "a recipe needs `recipe` in the name of its section".to_owned(),
                Format::Two => "a recipe needs the header `[@recipe NAME]`".to_owned(),
            },
            None if property.follows_text => "if it is part of the text before it, put that text in quotes".to_owned(),
            None => format!("expected {}", listed(Vec::from_iter(known).into_iter(), "or")),
        };
        self.refuse(property.name_span, format!("unknown {what} {}", shown(&property.name)), Some(help));
    }
}
