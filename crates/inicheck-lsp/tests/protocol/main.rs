//! The server, used as an editor uses it: over pipes, within this process.

mod actions;
mod bad_input;
mod capabilities;
mod completion;
mod diagnostics;
mod editor;
mod explaining;
mod unclaimed;

const MASTER: &str = "\
[time]
@section: description = When the model runs
start: type = datetime
step: type = int, default = 60, min = 1, max = 1440, url = https://example.org/step, description = Minutes *per* step
zone: options = [UTC MST], default = UTC
cache: type = size
old: deprecated = use step
@rule whole: check = \"step >= 1\"

[output]
folder: type = directory
file: type = filename
zip: type = bool, default = false
fields: type = string list, options = [depth melt]
level: type = int
key: type = password, default = hunter1

[peer]
@section: repeat = true
host: required = true
port: type = port, required = true, default = 80

[time_recipe]
trigger: has_section = time
time: apply_defaults = [step zone]

[zip_recipe]
trigger: has_value = [output zip true]
output: level = 9, remove_item = file
";
