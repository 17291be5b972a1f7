"""Reading keyword tables, in CSV or XLSX, as people keep them."""
