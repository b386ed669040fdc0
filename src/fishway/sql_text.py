"""Text that stays text in SQL, where a statement cannot take a parameter."""


def literal(text: object) -> str:
    return "'" + str(text).replace("\0", "").replace("'", "''") + "'"


def identifier(name: str) -> str:
    return '"' + name.replace('"', '""') + '"'
