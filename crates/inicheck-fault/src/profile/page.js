const rows = [...document.querySelectorAll("#faults > details")];
const [kind, outcome, text, shown] = ["kind", "outcome", "text", "shown"].map((id) => document.getElementById(id));

function filter() {
  const wanted = text.value.toLowerCase();
  for (const row of rows) {
    row.hidden =
      (kind.value !== "" && row.dataset.kind !== kind.value) ||
      (outcome.value !== "" && row.dataset.outcome !== outcome.value) ||
      (wanted !== "" && !row.textContent.toLowerCase().includes(wanted));
  }
  shown.value = `${rows.filter((row) => !row.hidden).length} of ${rows.length}`;
}

for (const control of [kind, outcome, text]) control.addEventListener("input", filter);
filter();
