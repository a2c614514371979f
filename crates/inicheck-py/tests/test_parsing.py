import pytest
from inicheck.entries import ConfigEntry, RecipeSection, TriggerEntry
from inicheck.iniparse import parse_changes, parse_entry, parse_items, parse_sections, parse_values, read_config


def test_the_steps_lead_from_lines_to_values():
    sections = parse_sections(["# top", "[ Air ] Power : 2 ; note", "ids: a,b,", "  c", "empty:", "[time]"])
    assert sections == {"air": [" Power : 2", "ids: a,b,", "c", "empty:"], "time": []}
    items = parse_items(sections)
    assert items["air"] == {"power": "2", "ids": "a, b, c", "empty": ""}
    assert parse_values(items) == {"air": {"power": ["2"], "ids": ["a", "b", "c"]}, "time": {}}


def test_a_config_and_a_master_are_read(project):
    (project / "c.ini").write_text("[air]\npower = 2\nids = a, 'b, c'")
    assert read_config("c.ini") == {"air": {"power": ["2"], "ids": ["a", "b, c"]}}
    (project / "m.ini").write_text("[air]\npower:\ntype = int,\ndefault = 2")
    assert read_config("m.ini") == {"air": {"power": ["type = int", "default = 2"]}}


def test_properties_and_changes_are_parsed():
    assert parse_entry(["A = 1", "b =\t[x Y]", "c = 'd, e'"]) == {"a": "1", "b": ["x", "Y"], "c": "d, e"}
    assert parse_changes(["A/b -> c/d", "e -> REMOVED"]) == [
        [["a", "b", "any", "any"], ["c", "d", "any", "any"]],
        [["e", "any", "any", "any"], ["removed", "any", "any", "any"]],
    ]


@pytest.mark.parametrize(
    ("parse", "given", "words"),
    [
        (parse_sections, ["x", "[a]"], "line 1 stands above"),
        (parse_sections, ["[a]", "[A]"], "a second time"),
        (parse_items, {"a": ["x"]}, "is no item"),
        (parse_entry, ["a = 1", "b"], "name = value"),
        (parse_changes, ["a > b"], "no change"),
        (TriggerEntry, ["has_colour = red"], "`has_colour` is no property"),
    ],
)
def test_a_bad_text_raises_value_error(parse, given, words):
    with pytest.raises(ValueError, match=words):
        parse(given)


def test_the_constructors_parse_text():
    entry = ConfigEntry("n", ["type = Int List", "default = [1]", "options = [A b]", "max = 2", "allow_none = False"])
    assert (entry.type, entry.listed, entry.default, entry.options) == ("int", True, ["1"], ["a", "b"])
    assert (entry.min, entry.max, entry.allow_none, ConfigEntry().allow_none) == (None, "2", False, True)
    assert TriggerEntry(["has_section = s"]).conditions == [["s", "any", "any"]]
    assert TriggerEntry(["has_item = i", "has_item = [s i]"]).conditions == [["any", "i", "any"], ["s", "i", "any"]]
    recipe = RecipeSection({"trigger_1": ["has_value = [s i V]"], "s": ["remove_item = [a b]", "c = 1"]}, name="r")
    assert recipe.triggers["trigger_1"].conditions == [["s", "i", "V"]]
    assert recipe.adj_config == {"s": {"remove_item": ["a", "b"], "c": "1"}}
