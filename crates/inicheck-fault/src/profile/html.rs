//! A profile as one page: a chart by kind of fault, and a table that can be filtered.

use super::xml::escaped;
use super::{Profile, Record, count_of, percent, share_noticed};

pub(super) fn write(profile: &Profile) -> String {
    let (results, by_kind) = (profile.results(), profile.grouped(|record| record.kind));
    let legend: String =
        results.iter().map(|result| format!("<span class=\"tag {result}\">{result}</span> ")).collect();
    let chart: String = by_kind.iter().map(|(kind, records)| bar(kind, records, &results)).collect();
    let options = |names: &mut dyn Iterator<Item = &str>| {
        names.map(|name| format!("<option>{}</option>", escaped(name))).collect::<String>()
    };
    let (kinds, outcomes) = (options(&mut by_kind.keys().copied()), options(&mut results.iter().copied()));
    let rows: String = profile.records.iter().map(row).collect();
    let (name, headline, agreement) = (escaped(&profile.name), escaped(&profile.headline()), agreement(profile));
    let (first, second) =
        if profile.has_program { ("Program", if profile.has_master { "Master" } else { "" }) } else { ("Master", "") };
    format!(
        r#"<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Fault profile: {name}</title>
<style>{style}</style>
</head>
<body>
<h1>Fault profile: {name}</h1>
<p>{headline}. The seed was {seed}.</p>
<h2>Outcomes by kind of fault</h2>
<p>{legend}</p>
<div class="chart">{chart}</div>
{agreement}
<h2>Faults</h2>
<p class="filters">
<label>Kind <select id="kind"><option value="">all</option>{kinds}</select></label>
<label>Outcome <select id="outcome"><option value="">all</option>{outcomes}</select></label>
<label>Text <input id="text" type="search"></label>
<output id="shown"></output>
</p>
<div class="row titles"><span>No.</span><span>Kind</span><span>Where</span><span>Became</span><span>{first}</span><span>{second}</span></div>
<div id="faults">
{rows}</div>
<script>{script}</script>
</body>
</html>
"#,
        style = include_str!("page.css"),
        script = include_str!("page.js"),
        seed = profile.seed,
    )
}

fn bar(kind: &str, records: &[&Record], results: &[&str]) -> String {
    let part = |result: &&str| {
        let count = count_of(records, result);
        (count > 0).then(|| {
            format!("<span class=\"{result}\" style=\"flex:{count}\" title=\"{count} {result}\">{count}</span>")
        })
    };
    let parts: String = results.iter().filter_map(part).collect();
    format!(
        "<span>{}</span><div class=\"bar\">{parts}</div><span>{} noticed</span>\n",
        escaped(kind),
        percent(share_noticed(records))
    )
}

fn agreement(profile: &Profile) -> String {
    if !(profile.has_master && profile.has_program) {
        return String::new();
    }
    let rows = profile.agreement().map(|(verdict, [noticed, unnoticed])| {
        format!("<tr><th>{verdict}</th><td>{noticed}</td><td>{unnoticed}</td></tr>")
    });
    let titles = "<tr><th>By the master</th><th>The program noticed</th><th>The program did not</th></tr>";
    format!("<h2>The program and the master</h2>\n<table>{titles}{}</table>", rows.concat())
}

fn row(record: &Record) -> String {
    let tag = |result: &str| format!("<span class=\"tag {result}\">{result}</span>");
    let master =
        record.verdict.filter(|_| record.outcome.is_some()).map(|verdict| tag(verdict.as_str())).unwrap_or_default();
    let became = record.diff.lines().find_map(|line| line.strip_prefix('+')).unwrap_or("(nothing)");
    let became = became.split_whitespace().collect::<Vec<_>>().join(" ");
    let class = |line: &str| match line.as_bytes().first() {
        Some(b'+') => "ins",
        Some(b'-') => "del",
        _ => "span",
    };
    let diff: String =
        record.diff.lines().map(|line| format!("<{0}>{1}</{0}>\n", class(line), escaped(line))).collect();
    let mut body = format!("<h3>{}:{}</h3><pre>{diff}</pre>", escaped(&record.file), record.line);
    body.extend(
        record.finding.as_ref().map(|finding| format!("<h3>The master says</h3><pre>{}</pre>", escaped(finding))),
    );
    body.extend(record.remedy.map(|remedy| format!("<h3>What would catch it</h3><pre>{}</pre>", escaped(remedy))));
    for (step, log) in &record.logs {
        let failed =
            if record.step.as_ref() == Some(step) { format!(" {}", tag(record.result())) } else { String::new() };
        body += &format!(
            "<h3>{}{failed}</h3><pre>{}</pre>",
            escaped(step),
            if log.is_empty() { "(no output)".to_owned() } else { escaped(log) }
        );
    }
    let (kind, result) = (escaped(record.kind), record.result());
    format!(
        "<details data-kind=\"{kind}\" data-outcome=\"{result}\"><summary class=\"row\"><span>{}</span><span>{kind}</span><span>{}</span>\
         <code>{}</code><span>{}</span><span>{master}</span></summary><div>{body}</div></details>\n",
        record.number,
        escaped(&record.place()),
        escaped(&became),
        tag(result),
    )
}
