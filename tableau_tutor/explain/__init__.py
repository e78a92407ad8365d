"""A run as a document: the sentences, tables and figures of a worked solution, in no format yet."""
