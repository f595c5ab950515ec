"""A table keeps its reference under the name that a course site or a browser gave it."""

from pathlib import Path

import pytest

from support.classes import RIGHT, ROWS, WRONG, grades
from support.commands import invoke, records


@pytest.mark.parametrize(
    ("name", "taken"),
    [
        ("liben_7101_993101_ben_li.csv", "ben_li"),
        ("liben_LATE_7101_993101_Ben_Li-1.csv", "ben_li"),
        ("ben_li (1).csv", "ben_li"),
        ("ben_li.csv.txt", "ben_li"),
        ("liben_7101_993101_ben_li.csv-2.txt", "ben_li"),
        ("x_1_2_7-1.csv", "7"),
        ("x_1_2_7-2.csv", "7-2"),
        ("x_1_2_7-2-1.csv", "7-2"),
        ("Homework 3_user42_attempt_2026-10-05-14-03-22_ben_li.csv", "ben_li"),
        ("7 - Simon_user42_attempt_2026-10-05-14-03-22_ben_li(1).csv", "ben_li"),
        ("Ben Li_4711_assignsubmission_file_ben_li.csv", "ben_li"),
        ("Ben Li_4711_assignsubmission_file_ben_li - Sheet1.csv", "ben_li"),
        ("anon_x7Kq2_993101_ben_li-1.csv", "ben_li"),
        ("ben_li - Ben Li.csv", "ben_li"),
        ("ben_li.csv - ben_li.csv", "ben_li"),
        ("ben_li - key.csv", "ben_li"),
        ("li - x_1_2_7.csv", "7"),
        ("key - ben_li.csv", None),
        ("Homework 3_user42_attempt_2026-10-05-14-03-22_key_ben_li.csv", None),
        ("Homework 3_user42_attempt_ben_li.csv", None),
        ("Ben Li_4711_assignsubmission_onlinetext_ben_li.csv", None),
        ("canon_x7Kq2_993101_ben_li.csv", None),
        ("key_ben_li.csv", None),
        ("key_1_ben_li.csv", None),
        ("key/ben_li-1.csv", None),
        ("benn_li.csv", None),
        ("li.ben.csv", None),
    ],
)
def test_a_renamed_table_is_held_to_the_reference_of_its_earlier_name(name, taken, files):
    names = ["ben_li", "li", "7", "7-2"]
    files({f"h/{one}.csv": ROWS for one in names} | {f"c/{name}": RIGHT})
    found = grades("c", "--against", "h", "--strict")
    if taken:
        remark = f"Warning: took h/{taken}.csv for its reference, though the names differ."
        assert found.pop(f"c/{name}") == ("pass", "", remark)
    else:
        assert found.pop(f"c/{name}")[:2] == ("error", "unmatched")
    assert set(found) == {f"h/{one}.csv" for one in names if one != taken}


def test_a_second_hand_in_names_the_first_in_every_output(files):
    files({"h/a.csv": ROWS, "c/a.csv": RIGHT, "c/a-1.csv": WRONG, "c/a-2.csv": "?"})
    found = grades("c", "--against", "h")
    assert found["c/a.csv"] == ("pass", "", "")
    assert found["c/a-1.csv"][2].endswith("the names differ; c/a-2.csv took it too.")
    assert found["c/a-2.csv"][2].endswith("the names differ; c/a-1.csv took it too.")
    assert invoke("verify", "c", "--against", "h").stdout.count("Warning: took h") == 2
    first = records("verify", "c", "--against", "h", status=2)[0]
    assert first["reading"]["notes"][0].endswith("took it too")


@pytest.mark.parametrize(
    "path",
    [
        "{0}{1}",
        "{0}_71_993_{0}-1{1}",
        "{0}_123_file/{0}{1}",
        "Homework 3_{0}42_attempt_2026-10-05-14-03-22_{0}{1}",
        "{0} X_4711_assignsubmission_file_{0}{1}",
        "anon_{0}Kq2_993101_{0}{1}",
        "{0} - Full Name{1}",
        "{0}.csv - {0}{1}",
    ],
)
def test_a_class_gets_the_same_grades_however_the_site_packs_it(path, files):
    handed_in = {"ada": RIGHT, "ben": WRONG, "cy": ROWS, "di": "# expect: 1\n0,1\n1,1\n"}
    files({f"h/{name}.csv": ROWS for name in [*handed_in, "eve", "flo"]})
    files({"c/" + path.format(name, ".csv"): text for name, text in handed_in.items()})
    files({"c/" + path.format("eve", ".pdf"): "%PDF"})
    named = sorted(map(str, Path("c").iterdir())) if "/" in path else ["c"]
    found = grades(*named, "--against", "h", "--require-expect")
    reasons = ["", "wrong-answer", "no-answer", "other-function", "missing", "missing"]
    assert [reason for _, reason, _ in found.values()] == reasons
    assert ".pdf is there for this reference" in found["h/eve.csv"][2]
