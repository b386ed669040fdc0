{{ unknown_words(tag_report_kinds()) }}
