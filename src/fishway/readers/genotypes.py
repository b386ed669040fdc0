"""Two-column and Genepop genotypes, and COLONY's aligned output, as ordinary tables.

A fish stays one row. `loci` holds the names in order, and `alleles` one `a/b` for each of them,
with `0/0` where the genotype is missing. Both are separated by spaces.
"""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from functools import lru_cache
from itertools import islice

from fishway.readers.document import Document
from fishway.readers.kind import Row, Table, UnreadableFileError, header_key
from fishway.readers.limits import MAX_COLUMNS

NO_ALLELE = "0"
_GENOTYPE_COLUMNS = ("loci", "alleles", "genotype_fault")
# More unknown columns than this are likely to be loci in a layout that is not understood.
_MOST_OTHER_DETAILS = 19
_BLANKS = {"", "NA", "N/A", "#N/A", "NULL", "NAN", "-9", "-1", "?", ".", "*"}
# The second column repeats the locus, as R and spreadsheets rename a twin, or both are numbered.
_TWINS = re.compile(
    r"(?P<locus>.+?)(?:\n(?:(?P=locus)(?:[._ -]?[12b]|\.\.\.\d+)?)?"
    r"|[._ -]?(?:a?1\n(?P=locus)[._ -]?a?2|a\n(?P=locus)[._ -]?b)|\.\.\.\d+\n(?P=locus)\.\.\.\d+)",
    re.IGNORECASE,
)


def fold_locus_columns(table: Table, known: Collection[str]) -> Table:
    """Fold each locus's two columns into the genotype. A table with none gives details only."""
    details = [at for at, title in enumerate(table.header) if header_key(title) in known]
    others = [at for at in range(len(table.header)) if at not in details]
    loci = _in_order(_paired_columns(table.header, others))
    names, width = " ".join(loci), len(table.header)

    def folded() -> Iterator[Row]:
        for line, cells in table.rows:
            padded = [*cells, *[""] * (width - len(cells))]
            calls = [_call(padded[one], padded[other]) for one, other in loci.values()]
            yield line, [*(padded[at] for at in details), *_genotype(names, calls), *cells[width:]]

    return Table([*(table.header[at] for at in details), *_GENOTYPE_COLUMNS], folded())


def parse_genepop(document: Document) -> Table | None:
    head = [line.strip() for line in islice(document.lines(), MAX_COLUMNS)]
    first_pop = next((at for at, line in enumerate(head) if at > 1 and _is_pop(line)), None)
    if first_pop is None:
        return None
    titles = [title for line in head[1:first_pop] for title in line.split(",") if title.strip()]
    loci = _in_order([(title, (at, at)) for at, title in enumerate(titles)])
    fish = _genepop_fish(document, first_pop)
    # Genepop lets every fish carry its population's name, or no name.
    uses, rows = Counter(name for _, _, name, _ in fish), []
    for line, population, name, codes in fish:
        if len(codes) == len(loci):
            genotype = _genotype(" ".join(loci), [_split(codes[at]) for at, _ in loci.values()])
        else:
            genotype = ["", "", f"It has {len(codes)} genotypes for {len(loci)} loci."]
        rows.append((line, [name, str(bool(name) and uses[name] == 1), str(population), *genotype]))
    return Table(["genepop_name", "is_named", "genepop_population", *_GENOTYPE_COLUMNS], rows)


def parse_aligned_parentage(document: Document) -> Table | None:
    """COLONY's older output, whose columns are lined up with spaces."""
    header = next((line.split() for line in document.head if line.strip()), [])
    if "offspringid" not in map(header_key, header) or len(header) < 2:
        return None
    rows = ((number, line.split()) for number, line in enumerate(document.lines(), 1))
    return Table(header, (row for row in rows if row[1] and row[1] != header))


def _paired_columns(header: Sequence[str], columns: list[int]) -> list[tuple[str, tuple[int, int]]]:
    pairs: list[tuple[str, tuple[int, int]]] = []
    remaining = iter(zip(columns, [*columns[1:], None], strict=False))
    stray = None
    for one, other in remaining:
        titles = [header[at].strip() for at in (one, other) if at in (one, one + 1)]
        twins = _TWINS.fullmatch("\n".join(titles))
        if not twins and all(titles):
            twins = _TWINS.fullmatch("\n".join(titles[::-1]))
        if twins and stray:
            raise UnreadableFileError(
                f'The column "{stray}" stands among the loci but has no twin. Give each locus two '
                f'adjacent columns, as "{stray}" and "{stray}.1", and put other columns first.'
            )
        if twins:
            pairs.append((twins["locus"], (one, one + 1)))
            next(remaining)
        elif pairs and titles[0]:
            stray = titles[0]
    if not pairs and len(columns) > _MOST_OTHER_DETAILS:
        raise UnreadableFileError(
            f"It has {len(columns)} columns that are neither sample details nor pairs of alleles. "
            'Give each locus two adjacent columns, as "Ots1" and "Ots1.1", or remove them.'
        )
    return pairs


def _in_order(loci: list[tuple[str, tuple[int, int]]]) -> dict[str, tuple[int, int]]:
    """Sorted, in capitals and with R's dots, so that files from any program agree."""
    named = [(re.sub(r"[\s_-]", ".", title.strip().upper()), columns) for title, columns in loci]
    for name, uses in Counter(name for name, _ in named).items():
        if uses > 1:
            raise UnreadableFileError(f'The locus "{name}" appears {uses} times. Keep one.')
    return dict(sorted(named))


def _is_pop(line: str) -> bool:
    return line.strip().rstrip(",;").strip().lower() == "pop"


def _genepop_fish(document: Document, first_pop: int) -> list[tuple[int, int, str, list[str]]]:
    """Each fish's line, population, name and genotypes, which may run over several lines."""
    fish: list[tuple[int, int, str, list[str]]] = []
    population = 0
    for number, line in islice(enumerate(document.lines(), 1), first_pop, None):
        name, comma, codes = line.rpartition(",")
        if _is_pop(line):
            population += 1
        elif comma or (line.strip() and (not fish or fish[-1][1] != population)):
            fish.append((number, population, name.strip(), codes.split()))
        elif line.strip():
            fish[-1][3].extend(codes.split())
    return fish


def _split(code: str) -> str | None:
    if not re.fullmatch(r"\d{4}|\d{6}|\d{2,3}|0", code):
        return None
    # Two or three digits are one allele of a haploid marker, which no method here uses.
    half = len(code) // 2
    return _call(code[:half], code[half:]) if len(code) > 3 else _call("", "")


@lru_cache(maxsize=1 << 16)
def _call(one: str, other: str) -> str | None:
    """None if a cell is no allele. Half a genotype is missing."""
    alleles = []
    for cell in (one.strip().upper(), other.strip().upper()):
        if number := re.fullmatch(r"0*(\d+)(?:[.,]0+)?", cell):
            alleles.append(number[1])
        elif re.fullmatch(r"\d(\.\d+)?E\+0\d", cell):
            alleles.append(str(round(float(cell))))
        elif cell in _BLANKS:
            alleles.append(NO_ALLELE)
        elif re.fullmatch(r"[\w.+-]+", cell):
            # R reads a column of nothing but T as a truth value.
            alleles.append("T" if cell == "TRUE" else cell)
        else:
            return None
    return "/".join([NO_ALLELE] * 2 if NO_ALLELE in alleles else sorted(alleles))


def _genotype(loci: str, calls: list[str | None]) -> list[str]:
    if None in calls:
        return ["", "", f"Its alleles at {loci.split()[calls.index(None)]} cannot be read."]
    return [loci, " ".join(filter(None, calls)), ""]
