//! Inputs of our own. They keep to what Python inicheck can read.

const WORDS: [&str; 14] = [
    "detrend", "weight", "source", "slope", "method", "mask", "lags", "start", "radius", "outputs", "window", "offset",
    "label", "threads",
];
const TOPICS: [&str; 15] = [
    "terrain", "period", "stations", "grid", "air", "vapor", "wind", "rain", "albedo", "cloud", "sun", "thermal",
    "soil", "results", "system",
];
const DESCRIPTION: &str = "How the model treats this quantity when it spreads\n                the measurements of the stations over the basin";

/// A type, the default, a user's value, and the other properties.
fn kind(word: &str) -> [&'static str; 4] {
    match word {
        "detrend" | "mask" => ["bool", "False", "True", ""],
        "weight" | "slope" | "radius" | "offset" => ["float", "1.0", "2.75", "min = 0, max = 100, "],
        "lags" | "window" | "threads" => ["int", "6", "12", ""],
        "method" => ["string", "idw", "kriging", "options = [idw kriging grid], "],
        "source" => ["filename", "None", "./data.csv", ""],
        "start" => ["datetime", "None", "2019-10-01 15:00", ""],
        "outputs" => ["string list", "[depth melt]", "depth, melt, runoff", ""],
        _ => ["string", "basin", "Upper Creek", ""],
    }
}

/// The size of a real snow model's: 210 items and 37 recipes in 40 KB.
pub fn model_master() -> String {
    let mut text = String::new();
    for topic in TOPICS {
        text += &format!("\n# Settings for {topic}\n[{topic}]\n");
        for word in WORDS {
            let [type_name, default, _, others] = kind(word);
            text += &format!(
                "\n{word}:\ndefault = {default},\ntype = {type_name}, {others}\ndescription = {DESCRIPTION}\n"
            );
        }
    }
    for topic in TOPICS {
        text += &format!("\n[{topic}_recipe]\ntrigger: has_section = {topic}\n{topic}: apply_defaults = true\n");
        text += &format!(
            "\n[{topic}_mask_recipe]\ntrigger: has_value = [{topic} mask True]\n{topic}: remove_item = [label], radius = default\n"
        );
    }
    let triggers =
        ["method idw", "method kriging", "method grid", "detrend True", "detrend False", "lags 12", "threads 6"];
    for (number, trigger) in triggers.iter().enumerate() {
        text += &format!(
            "\n[any_{number}_recipe]\ntrigger: has_value = [any {trigger}]\nany: window = default, remove_item = [offset]\n"
        );
    }
    text
}

/// The same with two types that are Python classes, for a list and a text in each section.
pub fn model_master_with_classes() -> String {
    model_master()
        .replace("type = string list", "type = station list")
        .replace("default = basin,\ntype = string", "default = basin,\ntype = rawstring")
}

/// 90 changes, none of which touches the config.
pub fn model_changelog() -> String {
    let changes = TOPICS
        .iter()
        .flat_map(|topic| WORDS[..6].iter().map(move |word| format!("{topic}/old_{word} -> {topic}/{word}\n")));
    "[meta]\ninfo: Clearer names\ndate: 2020-01-01\n\n[changes]\n".to_owned() + &changes.collect::<String>()
}

/// 135 items.
pub fn model_config() -> String {
    let rule = "#".repeat(80);
    let items: String =
        WORDS[..9].iter().map(|word| format!("{:30} {}\n", format!("{word}:"), kind(word)[2])).collect();
    TOPICS.iter().map(|topic| format!("\n{rule}\n# Settings for {topic}\n{rule}\n\n[{topic}]\n{items}")).collect()
}

pub const ITEMS_IN_SECTION: usize = 20;

#[derive(Clone, Copy)]
pub enum Spec {
    Master,
    Configobj,
}

/// A name, a value, and the entry in each kind of spec.
fn wide_item(number: usize) -> (String, [&'static str; 3]) {
    let forms = [
        ["1440", "type = int, min = 0", "integer(min=0)"],
        ["0.125", "type = float, max = 1", "float(max=1)"],
        ["true", "type = bool", "boolean"],
        ["kriging", "options = [idw kriging]", "option(idw, kriging)"],
        ["the upper creek basin", "type = rawstring", "string"],
    ];
    (format!("{}_{number}", WORDS[number % WORDS.len()]), forms[number % forms.len()])
}

pub fn sections_in(bytes: usize) -> usize {
    bytes * 1000 / wide_config(1000).len()
}

pub fn wide_config(sections: usize) -> String {
    let items: String =
        (0..ITEMS_IN_SECTION).map(wide_item).map(|(name, [value, ..])| format!("{name} = {value}\n")).collect();
    (0..sections).map(|section| format!("# One site\n[site_{section}]\n{items}\n")).collect()
}

pub fn wide_master(sections: usize, spec: Spec) -> String {
    let entries = wide_entries(spec);
    (0..sections).map(|section| format!("[site_{section}]\n{entries}")).collect()
}

/// For a wide config of any size.
pub fn patterned_master() -> String {
    format!("[site]\n@section: match = site_[0-9]+\n{}", wide_entries(Spec::Master))
}

fn wide_entries(spec: Spec) -> String {
    let entry = |(name, [_, master, configobj]): (String, [&str; 3])| match spec {
        Spec::Master => format!("{name}: {master}\n"),
        Spec::Configobj => format!("{name} = {configobj}\n"),
    };
    (0..ITEMS_IN_SECTION).map(wide_item).map(entry).collect()
}

pub fn wide_recipes(recipes: usize, sections: usize) -> String {
    let recipe = |number| {
        format!(
            "[recipe_{number}]\ntrigger: has_value = [any source_2 yes]\nsite_{}: apply_defaults = true, detrend_0 = 5\n",
            number % sections
        )
    };
    (0..recipes).map(recipe).collect()
}

/// One section of many similar names, which reads as a master and as a config.
pub fn names(count: usize, typo: &str) -> String {
    let item = |number: usize| format!("{}{typo}_{number}: type = int\n", WORDS[number % WORDS.len()]);
    "[all]\n".to_owned() + &(0..count).map(item).collect::<String>()
}

/// About 60 of 600 keys, the first ones in most files.
pub fn fleet_config(file: usize) -> String {
    let is_given = |number: &usize| (file * 7919 + number * 104_729).is_multiple_of(number / 12 + 1);
    let items = (0..600)
        .filter(is_given)
        .map(wide_item)
        .map(|(name, [value, ..])| format!("# About {name}\n{name} = {value}\n"));
    "[server]\n".to_owned() + &items.collect::<String>()
}
