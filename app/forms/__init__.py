"""WTForms: a query in, a report or messages out."""
