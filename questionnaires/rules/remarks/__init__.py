"""No ink goes unread: the words in and around a table that no formula takes."""
