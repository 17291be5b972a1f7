"""Short inline Ingest_LDD sources for tests. Each call puts its element on a line of its own."""

from lddc.compiler import compile_path

CORE_URI = "http://pds.nasa.gov/pds4/pds/v1"


def tags(**elements):
    return "".join(f"<{tag}>{text}</{tag}>" for tag, text in elements.items() if text is not None)


def attribute(name, data_type="ASCII_Integer", *, id=None, nillable=False, values=(), **domain):
    """Other keywords are elements of the value domain, such as `minimum_value`."""
    flag = domain.pop("enumeration_flag", str(bool(values)).lower())
    listed = "".join(
        tags(DD_Permissible_Value=tags(value=value, value_meaning="One setting of the detector."))
        for value in values
    )
    body = tags(
        name=name,
        version_id="1.0",
        local_identifier=id or name,
        nillable_flag=str(nillable).lower(),
        submitter_name="Test Team",
        definition="A setting that the detector reports.",
        DD_Value_Domain=tags(enumeration_flag=flag, value_data_type=data_type, **domain) + listed,
    )
    return f"<DD_Attribute>{body}</DD_Attribute>\n"


def holds(*references, kind="attribute_of", occurs=(1, 1), **more):
    names = "".join(tags(identifier_reference=reference) for reference in references)
    body = tags(
        reference_type=kind, minimum_occurrences=occurs[0], maximum_occurrences=occurs[1], **more
    )
    return f"\n<DD_Association>{names}{body}</DD_Association>"


def component(*references, **options):
    return holds(*references, kind="component_of", **options)


def parent(reference):
    return holds(reference, kind="parent_of")


def class_(name, *associations, element=True, abstract=False, id=None):
    body = tags(
        name=name,
        version_id="1.0",
        local_identifier=id or name,
        submitter_name="Test Team",
        definition="Settings that belong together.",
        abstract_flag=str(abstract).lower(),
        element_flag=str(element and not abstract).lower(),
    )
    return f"<DD_Class>{body}{''.join(associations)}</DD_Class>\n"


def rule(context, test, message="The settings disagree.", *, assign=(), type="Assert", values=()):
    statement = tags(rule_type=type, rule_test=test, rule_message=message)
    statement += "".join(tags(rule_value=value) for value in values)
    body = tags(local_identifier="the_rule", rule_context=context)
    body += "".join("\n" + tags(rule_assign=each) for each in assign)
    return f"<DD_Rule>{body}\n{tags(DD_Rule_Statement=statement)}</DD_Rule>\n"


def dictionary(*parts, namespace="lt", version="1.0.0.0", type="Mission"):
    """The header is line 1, and the first part line 2."""
    header = tags(
        name="Test",
        ldd_version_id=version,
        dictionary_type=type,
        full_name="Test Team",
        steward_id="sbn",
        namespace_id=namespace,
        last_modification_date_time="2026-01-15T08:30:00Z",
    )
    return f'<Ingest_LDD xmlns="{CORE_URI}">{header}\n{"".join(parts)}</Ingest_LDD>\n'


def write(folder, text, name="PDS4_TEST_IngestLDD.xml"):
    """Put a source into a folder of the stewards' layout, and return the folder."""
    (folder / "src").mkdir(parents=True, exist_ok=True)
    (folder / "src" / name).write_bytes(text if isinstance(text, bytes) else text.encode())
    return folder


def compiled(folder, *parts, im=("1Q00",), **header):
    return compile_path(write(folder, dictionary(*parts, **header)), im)


def reported(result):
    """The code and line of each finding."""
    return [(finding.code, finding.line) for finding in result.findings]
