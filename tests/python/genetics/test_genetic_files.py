"""Genotype and parentage files, as laboratories and COLONY write them."""

import pytest
from basins import Basin
from raw_files import read_one

GENOTYPES = "select sample_id, loci, alleles from stg_genetics__samples order by sample_id"
PROBLEMS = "stg_genetics__problems"


def test_every_layout_of_the_same_genotypes_reads_alike(tmp_path):
    twins = {
        "r": "Ots-2,Ots-2.1,A,A.1",
        "same": "Ots-2,Ots-2,A,A",
        "blank": "Ots-2,,A,",
        "numbered": "Ots.2_1,Ots.2_2,A-A1,A-A2",
        "underscored": "ots_2,ots_2_1,A,A_1",
        "readr": "Ots-2...4,Ots-2...5,Aa,Ab",
    }
    files = {
        f"{name}.csv": f"indiv,collection,remark,{header}\n{name},c,x,104,098,NA,3\n"
        for name, header in twins.items()
    }
    files["lines.gen"] = "A title, with a comma\nOts-2\nA\nPOP\nlines , 104098\n 000000\n"
    files["commas.txt"] = "Title\r\nA, Ots-2\r\npop\r\ncommas,\t0000\t098104\r\n".encode("utf-16")
    names = sorted([*twins, "lines", "commas"])
    expected = [(name, "A OTS.2", "0/0 104/98") for name in names]
    assert Basin(tmp_path, files).tuples(GENOTYPES) == expected


def test_genepop_fish_take_their_details_from_another_file_or_stay_in_numbered_populations(
    tmp_path,
):
    basin = Basin(
        tmp_path,
        {
            "a.gen": "t\nL\nPop\nf1, 0102\nPop\nriver, 0101\nriver, 0202\nshort,\nodd, 01x2\n",
            "d.csv": "sample_id,collection,role,place,brood_year,date\n"
            "f1,c,Smolt,X,2020,2021-03-10",
        },
    )
    assert basin.tuples(
        "select sample_id, collection, role, week from stg_genetics__samples order by 1"
    ) == [
        ("a.gen line 6", "a.gen pop 2", "other", None),
        ("a.gen line 7", "a.gen pop 2", "other", None),
        ("f1", "c", "juvenile", 10),
    ]
    assert basin.tuples(
        "select _line, _fault from stg_genetics__sample_rows where _fault is not null order by 1"
    ) == [(8, "It has 0 genotypes for 1 loci."), (9, "Its alleles at L cannot be read.")]


@pytest.mark.parametrize(
    ("files", "complaint"),
    [
        ({"g.csv": "indiv,collection,A,A.1,B,C,C.1\nf,c,1,1,1,1,1"}, '"B" stands among the loci'),
        ({"g.csv": "indiv,collection,A,A.1,A,A.1\nf,c,1,1,1,1"}, '"A" appears 2 times'),
        ({"g.csv": "indiv,collection,A,A.1\nf,c,1,1\nf,c,1,2"}, "rows that differ in alleles"),
        ({"g.csv": "indiv,collection,role\nf,c,carcass"}, "needs a place and a brood_year"),
        (
            {"g.csv": "sample_type,repunit,collection,indiv\nreference,a,c,f\nreference,b,c,g"},
            "more than one reporting unit",
        ),
        ({"p.csv": "OffspringID,FatherID,MotherID\nj,*1,#1"}, "j is no juvenile"),
        (
            {
                "g.csv": "indiv,collection,role,place,brood_year\nj,c,juvenile,X,2020",
                "p.csv": "OffspringID,FatherID,MotherID\nj,typo,#1",
            },
            "typo is no carcass",
        ),
        (
            {
                "g.csv": "indiv,collection,role,place,brood_year\nj,c,juvenile,X,2020",
                "first.csv": "OffspringID,FatherID,MotherID\nj,*1,#1",
                "second.csv": "OffspringID,FatherID,MotherID\nj,*2,#1",
            },
            "Keep one pedigree",
        ),
        ({"r.csv": "brood_year,redd_estimate\n2020,5\n2020,6"}, "different rows for 2020"),
    ],
)
def test_a_broken_file_stops_the_build_and_says_why(tmp_path, files, complaint):
    (error,) = Basin(tmp_path, files).errors(PROBLEMS)
    assert complaint in error


@pytest.mark.parametrize(
    "saved",
    [
        "indiv,collection,Ots1,Ots1.1,Ots2,Ots2.1,Remarks\nA,c,1,2,4,3,fine\n",
        "Ots2.1,Ots2,OTS1.1,ots1,collection,indiv\n3,4,2,1E+00,c,A\n",
    ],
    ids=["a last column of remarks", "reversed and in other spellings"],
)
def test_genotypes_read_alike_however_their_columns_stand(tmp_path, saved):
    assert read_one(tmp_path, saved).values("loci, alleles") == [("OTS1 OTS2", "1/2 3/4")]


def test_loci_in_an_unknown_layout_are_not_taken_for_details(tmp_path):
    header = "indiv,collection," + ",".join(f"Ots{letter}x" for letter in "abcdefghijklmnopqrstuv")
    assert "neither sample details nor pairs" in read_one(tmp_path, header + "\n").file["error"]
