"""What may stand where in a label, and what an XPath expression does on such labels."""
