"""XSD validation: two engines, and one wording for what either of them finds."""
