from hypothesis import given
from hypothesis import strategies as st

from lddc.manual.document import Listing, Paragraph
from lddc.manual.wording import prose, summary


def test_wrapped_lines_reflow_but_lists_and_columns_keep_their_shape():
    wrapped = "The gain of the detector, which is\none of these two settings:\n- low\n- high"
    columns = "low     1\nhigh    2"
    assert prose(f"{wrapped}\n\n{columns}") == [
        Paragraph(["The gain of the detector, which is one of these two settings:\n- low\n- high"]),
        Listing(columns),
    ]


@given(st.text("ab -.\n1"))
def test_no_word_is_lost(text):
    shown = ["".join(block.text) for block in prose(text)]
    assert " ".join(shown).split() == text.split()


def test_a_summary_is_the_first_sentence():
    assert summary("The gain, e.g. High or\nLow. It is set once.") == "The gain, e.g. High or Low."
