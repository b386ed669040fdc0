from raw_files import RawFiles
from reference import shared

# Lists of codes and of populations, which are no input.
NOT_DATA = ("ptagis_codes_", "cax_populations")


def test_every_real_sample_of_data_reads(tmp_path):
    samples = {p.name: p for p in shared("samples").iterdir() if not p.name.startswith(NOT_DATA)}
    files = RawFiles(tmp_path, samples).files
    assert len(files) == len(samples) > 20
    assert [(file["file"], file["error"]) for file in files if not file["rows_read"]] == []
    kinds = {file["file"]: file["kind"] for file in files}
    assert kinds["trap_tag_code_corrections_prosser.csv"] == "tag_corrections"
