//! An interview does no more work than its master's size asks for, and always ends.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use inicheck::{Context, Interview, MasterConfig, Question, Value};

use crate::master;

/// The number of questions and of casts, for a master with four recipes in each section.
fn work(sections: usize, reply: fn(&mut Interview, &Question)) -> (usize, usize) {
    let section = |s: usize| {
        let recipe = |r| format!("[s{s}_{r}_recipe]\ntrigger: has_value = [s{s} mode m{r}]\ns{s}: default_item = x\n");
        format!("[s{s}]\nmode: options = [m0 m1 m2 m3], default = m0\nx: type = counted, default = 1\n")
            + &(0..4).map(recipe).collect::<String>()
    };
    let casts = Arc::new(AtomicUsize::new(0));
    let counter = casts.clone();
    let counted = move |text: &str, _: &Context<'_>| {
        counter.fetch_add(1, Ordering::Relaxed);
        Ok(Value::from(text))
    };
    let text: String = (0..sections).map(section).collect();
    let master = MasterConfig::builder().checker("counted", counted).text("master.ini", text).build().unwrap();
    let (mut interview, mut questions) = (Interview::new(&master, "config.ini").ask_all(true), 0);
    while let Some(question) = interview.next_question().unwrap() {
        reply(&mut interview, &question);
        questions += 1;
    }
    (questions, casts.load(Ordering::Relaxed))
}

#[test]
fn skipping_and_accepting_defaults_are_linear() {
    for reply in [Interview::skip, |interview: &mut Interview, question: &Question| {
        interview.answer(question, "").unwrap();
    }] {
        let ((few_questions, few), (questions, many)) = (work(10, reply), work(40, reply));
        assert_eq!((few_questions, questions), (20, 80));
        assert!(few >= 10 && many <= 4 * few, "{few} casts grew to {many}");
    }
}

#[test]
fn skipping_an_answered_question_takes_the_answer_back() {
    let mut interview = Interview::new(&master("[s]\nn: type = int, default = 1"), "config.ini").ask_all(true);
    let question = interview.next_question().unwrap().unwrap();
    interview.answer(&question, "2").unwrap();
    interview.skip(&question);
    assert_eq!(interview.config().unwrap().get::<i64>("s", "n").unwrap(), 1);
}

#[test]
fn a_name_that_a_recipe_removes_is_not_asked_for_again() {
    let text = "[db]\n@section: match = \"db_.\", required = true\n[a_recipe]\ntrigger: has_section = db\ndb: remove_section = true";
    let mut interview = Interview::new(&master(text), "config.ini");
    let question = interview.next_question().unwrap().unwrap();
    assert_eq!((question.asks_for_name(), question.section()), (true, Some("db")));
    interview.answer(&question, "db_1").unwrap();
    assert!(interview.next_question().unwrap().is_none());
}
