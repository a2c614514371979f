//! `#[derive(Config)]` for [inicheck](https://docs.rs/inicheck). Applications depend on `inicheck` with the feature
//! `derive`, which re-exports it.

mod attribute;
mod case;
mod description;
mod enums;
mod field;
mod literals;
mod mistakes;
mod placement;
mod rule;
mod shape;
mod structs;

use syn::{Data, DeriveInput, Fields};

use self::mistakes::Mistakes;

/// Makes a struct a config or a section of one, or an enum the options of an item.
///
/// # Fields
///
/// | type | is |
/// |---|---|
/// | a struct that derives `Config` | a section. Within another section, it is `[outer.inner]` |
/// | `Option`, `Vec` or a map of such a struct | an optional section, a repeated one, or `[field.NAME]` |
/// | `bool`, `char`, `String`, the numbers, `NonZero` | an item. An integer's type gives its bounds |
/// | `Secret`, `Size`, `Duration`, `PathBuf`, `Url`, and the addresses of `std::net` | an item of that type |
/// | `NaiveDate`, `NaiveDateTime`, `DateTime<Utc>`, `SystemTime`, `TimeDelta` | a date or a duration |
/// | an enum that derives `Config` | an item whose options are the variants, in `snake_case` |
/// | any other type with `FromStr` | an item whose text the type's `from_str` must accept |
/// | `Vec`, `VecDeque` or a set of an item's type | a list, which is empty by default |
/// | a map from `String` to an item's type | a section with any names |
///
/// A doc comment is the description. An item with no default is required, unless it is an `Option` or a collection.
///
/// # Attributes
///
/// Each property of a master is an attribute of the same name: `#[ini(default = 4, max = 256)]`,
/// `#[ini(type = "size")]`, `#[ini(options = ["a", "b"])]`, `#[ini(renamed_from = "label")]`. A flag needs no `= true`.
/// The settings of a master go on the outermost struct: `#[ini(env_prefix = "APP", dialect = "python")]`. The files of
/// `include` and `changelog` are compiled into the program, and their paths start at the source file.
///
/// | attribute | on | meaning |
/// |---|---|---|
/// | `rename = "name"` | a field or a variant | its name in a config |
/// | `rename_all = "kebab-case"` | a struct or an enum | the same for all, in the spellings that serde has |
/// | `flatten` | a struct or a map | its items are in the section around it |
/// | `rule = "min <= max"` | a struct or a field | a rule between the struct's fields, and those of its sections |
/// | `rule(check = "…", when = "…", message = "…", severity = "…", name = "…")` | the same | the same, in full |
#[proc_macro_derive(Config, attributes(ini))]
pub fn derive_config(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    let input = syn::parse_macro_input!(input as DeriveInput);
    let mut mistakes = Mistakes::default();
    let code = match &input.data {
        _ if !input.generics.params.is_empty() => {
            let message = "a type with generic parameters or lifetimes cannot derive `Config`";
            syn::Error::new_spanned(&input.generics, message).into_compile_error()
        }
        Data::Struct(data) if !matches!(data.fields, Fields::Unnamed(_)) => {
            structs::expand(&input, data, &mut mistakes)
        }
        Data::Enum(data) => enums::expand(&input, data, &mut mistakes),
        _ => {
            let message = "only a struct with named fields, or an enum, can derive `Config`; \
                           for a type that is one value, implement `FromStr`";
            syn::Error::new(input.ident.span(), message).into_compile_error()
        }
    };
    quote::quote!(#code #mistakes).into()
}
