"""Emitters: one file for each output. They read the resolved model and look nothing up."""
