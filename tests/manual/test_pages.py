"""Pages say what the schemas enforce."""

from lxml import etree

from lddc.manual import write_manual
from tests.manual.reading import broken_links, entries, example, facts, page, rows, site, text
from tests.sources import attribute, class_, component, dictionary, holds, parent, rule, tags, write

WORD = "ASCII_Short_String_Collapsed"


def notices(root):
    return [text(each) for each in root.find_class("notice")]


def cards(root):
    return [text(card[0]) for card in root.find_class("card")]


def test_the_lines_for_a_label_make_one_that_names_the_schemas(tmp_path):
    root = page(site(tmp_path, attribute("a"), class_("Top", holds("a"))), "index")
    model, prefix, location = (each.text_content() for each in root.xpath("//pre/code"))
    label = etree.fromstring(f'{model}<label {prefix} at="{location}"/>')
    uri, url = label.get("at").split()
    assert label.nsmap == {"lt": uri} == {"lt": facts(root)["Namespace"]}
    assert url == "https://pds.nasa.gov/pds4/mission/lt/v1/PDS4_LT_1Q00_1000.xsd"
    assert label.getprevious().get("href") == url.replace(".xsd", ".sch")


def test_members_are_in_label_order_with_choices_and_inheritance(tmp_path):
    folder = site(
        tmp_path,
        *map(attribute, "abcd"),
        class_("Base", holds("d", occurs=(0, 1)), abstract=True),
        class_("Top", parent("Base"), holds("XSChoice#", "b", "c"), holds("a", occurs=(2, "*"))),
    )
    top = page(folder, "class/top")
    assert [row[:2] for row in rows(top, "members")] == [
        ["d", "optional"],
        ["Choice", "required"],
        ["b", ""],
        ["c", ""],
        ["a", "2 or more"],
    ]
    lines = top.xpath("//section[@id='members']//tbody/tr")
    assert [each.get("class") for each in lines] == [None, "choice", "option", "option", None]
    assert [bool(each.xpath(".//a[.='Base']")) for each in lines] == [True] + [False] * 4
    assert facts(top)["Parent"].startswith("Base")
    assert facts(page(folder, "class/base"))["Subclasses"] == "Top"
    assert [row[0] for row in rows(page(folder, "attribute/d"), "used-by")] == ["Base", "Top"]
    assert {"Base", "a", "d"} <= {text(link) for link in top.xpath("//svg//a")}


def test_an_attribute_shows_its_limits_and_units(tmp_path):
    limits = {"minimum_value": "-5", "pattern": "-?[0-9]", "unit_of_measure_type": "Units_of_Angle"}
    folder = site(tmp_path, attribute("a", nillable=True, **limits), class_("Top", holds("a")))
    shown = facts(root := page(folder, "attribute/a"))
    assert (shown["Range"], shown["Pattern"]) == ("at least -5", "-?[0-9]")
    assert "deg" in shown["Units"] and shown["Nillable"].startswith("Yes")
    assert notices(root) == []


def test_limits_that_the_xsd_drops_are_not_shown_as_enforced(tmp_path):
    loose = attribute("a", nillable=True, minimum_value="0", maximum_value="77")
    root = page(site(tmp_path, loose, class_("Top", holds("a"))), "attribute/a")
    assert "Range" not in facts(root)
    assert ["maximum 77" in each for each in notices(root)] == [True]


def test_a_list_that_is_not_enforced_says_so(tmp_path):
    folder = site(
        tmp_path,
        attribute("firm", WORD, values=["On"]),
        attribute("loose", WORD, values=["On"], enumeration_flag="false"),
        class_("Top", holds("firm"), holds("loose")),
    )
    assert "not enforce" in text(page(folder, "attribute/loose").get_element_by_id("values"))
    assert "not enforce" not in text(page(folder, "attribute/firm").get_element_by_id("values"))


def test_a_name_defined_twice_has_one_type_and_a_list_for_each_class(tmp_path):
    folder = site(
        tmp_path,
        attribute("mode", WORD, id="one", values=["A"], maximum_characters="5"),
        attribute("mode", "ASCII_Integer", id="two", values=["1", "2"]),
        class_("First", holds("one")),
        class_("Second", holds("two")),
    )
    root = page(folder, "attribute/mode")
    assert (facts(root)["Data type"], facts(root)["Characters"]) == (WORD, "1 to 5")
    lists = root.xpath("//section[@id='values']/table")
    assert [(text(t.getprevious()[0]), len(t.find("tbody"))) for t in lists] == [
        ("First", 1),
        ("Second", 2),
    ]
    assert facts(root.find_class("card")[1])["Data type (not enforced)"] == "ASCII_Integer"


def test_unused_attributes_and_classes_are_marked(tmp_path):
    parts = attribute("a"), attribute("spare"), class_("Idle", holds("a"), element=False)
    folder = site(tmp_path, *parts)
    assert [row[0] for row in rows_of(folder, "attributes")] == ["a", "spare unused"]
    assert notices(page(folder, "attribute/spare")) and notices(page(folder, "class/idle"))


def rows_of(folder, address):
    return [[text(cell[0]) for cell in row] for row in page(folder, address).xpath("//tbody/tr")]


def test_constants_and_context_value_lists(tmp_path):
    value = tags(DD_Permissible_Value=tags(value="to_manual", value_meaning="The manual."))
    listed = tags(attribute_name="reference_type", attribute_relative_xpath="x") + value
    borrowed = tags(
        namespace_id="pds",
        class_name="Internal_Reference",
        minimum_occurrences=1,
        maximum_occurrences=1,
        DD_Context_Value_List=listed,
    )
    top = class_("Top", holds("a", constant_value="7"), tags(DD_Associate_External_Class=borrowed))
    folder = site(tmp_path, attribute("a"), top)
    members = page(folder, "class/top").get_element_by_id("members")
    assert [text(each) for each in members.iter("code")] == ["7", "to_manual"]
    assert rows(page(folder, "attribute/a"), "values") == [["7"]]
    assert ["to_manual", "The manual."] in rows(
        page(folder, "attribute/pds.reference_type"), "values"
    )


def test_borrowed_members_have_pages_and_the_names_that_labels_use(tmp_path):
    inner = class_("Inner", holds("depth"), element=False)
    depth = attribute("depth", values=["1"])
    other = dictionary(depth, inner, class_("Far", holds("depth")), namespace="geom")
    write(tmp_path / "src" / "dependencies" / "geom", other)
    folder = site(tmp_path, class_("Top", holds("pds.name"), component("geom.Inner")))
    assert facts(page(folder, "attribute/pds.name"))["In a label"] == "<lt:name>"
    root = page(folder, "class/geom.inner")
    assert facts(root)["In a label"] == "<lt:Inner>"
    assert example(root).startswith("<lt:Inner>\n  <geom:depth>")
    assert "not enforced" in text(root.get_element_by_id("members"))
    assert "not enforce" in text(page(folder, "attribute/geom.depth").get_element_by_id("values"))
    assert not (folder / "class" / "geom.far.html").exists()
    assert "xmlns:geom=" in text(page(folder, "index"))


def test_a_rule_is_shown_where_its_paths_lead(tmp_path):
    folder = site(
        tmp_path,
        *map(attribute, "ab"),
        class_("Top", holds("a"), holds("b")),
        class_("Other", holds("a")),
        rule("//lt:Top[lt:a]", "lt:a != 'lt:b'"),
    )
    shown = {
        name: cards(page(folder, name))
        for name in ("class/top", "attribute/a", "class/other", "attribute/b")
    }
    assert [name for name, found in shown.items() if found] == ["class/top", "attribute/a"]


def test_a_rule_that_can_never_fire_says_so_and_twins_have_their_own_anchors(tmp_path):
    rules = rule("lt:Top", "lt:a"), rule("lt:Tops", "lt:a")
    root = page(site(tmp_path, attribute("a"), class_("Top", holds("a")), *rules), "rules")
    assert [len(notices(card)) for card in root.find_class("card")] == [0, 1]


def test_a_message_is_shown_as_what_a_label_gets_when_the_test_fails(tmp_path):
    parts = attribute("a"), class_("Top", holds("a")), rule("lt:Top", "lt:a != 0", "a is zero")
    (card,) = page(site(tmp_path, *parts), "rules").find_class("card")
    assert [text(each) for each in card[2:]] == ["error a is zero", "Reported unless:", "lt:a != 0"]


def test_a_dictionary_of_rules_alone(tmp_path):
    folder = site(tmp_path, rule("pds:Identification_Area", "pds:title != ''"))
    assert sorted(path.name for path in folder.glob("*.html")) == ["index.html", "rules.html"]
    assert cards(page(folder, "rules")) == ["the_rule"]


def test_recursion_ends_in_the_tree_and_the_example(tmp_path):
    node = class_("Node", holds("a"), component("Node", occurs=(0, "*")))
    folder = site(tmp_path, attribute("a"), node)
    tree = page(folder, "index").find_class("tree")[0]
    assert [text(each) for each in tree.iter("a")] == ["Node", "a", "Node"]
    assert example(page(folder, "class/node")).count("<lt:Node>") == 2


def test_a_tree_that_doubles_at_every_level_stays_small(tmp_path):
    parts = [attribute("a"), class_("C40", holds("a"), element=False)]
    for n in range(40):
        below = component(f"C{n + 1}", occurs=(0, 1))
        parts.append(class_(f"C{n}", component(f"D{n}", occurs=(0, 1)), below, element=n == 0))
        parts.append(class_(f"D{n}", below, element=False))
    assert len(page(site(tmp_path, *parts), "index").xpath("//main//li")) < 5000


def test_the_diagram_of_a_big_class_is_cut_short_but_its_table_is_not(tmp_path):
    names = [f"a{n}" for n in range(60)]
    root = page(site(tmp_path, *map(attribute, names), class_("Top", holds(*names))), "class/top")
    assert [row[0] for row in rows(root, "members")] == names
    assert len(links := root.xpath("//figure//a/@href")) == 14
    assert links[-1].endswith("#members")


def test_a_very_long_example_is_cut_short_and_stays_well_formed(tmp_path):
    inner = class_("Inner", holds("a", occurs=(200, 200)), element=False)
    folder = site(tmp_path, attribute("a"), inner, class_("Top", component("Inner", occurs=(5, 5))))
    root = etree.fromstring(f'<a xmlns:lt="lt">{example(page(folder, "class/top"))}</a>')
    assert len(root.findall(".//{lt}a")) == 301
    assert len(root.xpath("//comment()")) == 2


def test_no_class_is_left_empty_in_a_large_example(tmp_path):
    names = [f"a{n}" for n in range(50)]
    inner = class_("Inner", holds("pds.comment", *names, occurs=(0, 1)), element=False)
    folder = site(tmp_path, *map(attribute, names), inner, class_("Top", component("Inner")))
    root = etree.fromstring(f'<a xmlns:lt="lt">{example(page(folder, "class/top"))}</a>')
    assert [each.tag for each in root.find(".//{lt}Inner")] == ["{lt}a0"]


def test_an_example_follows_a_rule_that_lists_values(tmp_path):
    test = "pds:reference_type = ('to_guide', 'to_table')"
    folder = site(
        tmp_path,
        class_("Top", component("pds.Internal_Reference")),
        rule("//lt:Top/pds:Internal_Reference", test),
    )
    assert "<reference_type>to_guide<" in example(page(folder, "class/top"))
    assert "to_guide" not in example(page(folder, "class/pds.internal_reference"))


def test_terms_extended_attributes_and_property_maps(hostile_dictionary, tmp_path):
    write_manual(hostile_dictionary, tmp_path)
    assert broken_links(tmp_path) == []
    assert rows(page(tmp_path, "attribute/mode"), "other-names")[0][0].startswith("PDS3_")
    listed = page(tmp_path, "annotations").find_class("card")
    assert [facts(card)["About"] for card in listed] == ["gain", "mode"]
    assert rows(page(tmp_path, "attribute/gain"), "annotations")[0][0].startswith("PDS3_")
    found = [(kind, link) for name, kind, link, *_ in entries(tmp_path) if name.startswith("PDS3_")]
    assert ("other name", "attribute/mode.html#other-names") in found
