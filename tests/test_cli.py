import json
import socket
import subprocess
import sys
from importlib import metadata

import pytest

from fourfold.cli import main
from tests.reading.reader import INPUTS


def test_a_busy_port_is_explained():
    with socket.create_server(("127.0.0.1", 0)) as taken:
        command = [sys.executable, "-m", "fourfold", "serve", "--port", str(taken.getsockname()[1])]
        run = subprocess.run(command, capture_output=True, text=True, timeout=60)
    assert run.returncode == 2
    assert "Choose another" in run.stderr


def test_a_bad_setting_stops_start_up(capsys, monkeypatch):
    monkeypatch.setenv("FOURFOLD_TRUSTED_PROXIES", "yes")
    assert main([]) == 2
    assert "FOURFOLD_TRUSTED_PROXIES is 'yes', but must be a whole" in capsys.readouterr().err


def test_batch_writes_results_and_describes_its_reading(capsysbinary):
    assert main(["batch", str(INPUTS / "tables.csv"), "--level", "90"]) == 0
    output, messages = capsysbinary.readouterr()
    assert "Zürich,3.5,2.1409912874" in output.decode("utf-8-sig")
    assert b"Read as tables" in messages


def test_batch_exit_status_tells_bad_rows_from_a_bad_file(tmp_path, capsys):
    output = tmp_path / "out.json"
    assert main(["batch", str(INPUTS / "r_glm.txt"), "-o", str(output)]) == 1
    assert len(json.loads(output.read_text(encoding="utf-8"))["rows"]) == 5
    assert main(["batch", str(tmp_path / "absent")]) == 2
    assert main(["batch", str(output), "-o", str(output)]) == 2
    assert main(["batch", str(INPUTS / "records.csv")]) == 2
    assert capsys.readouterr().err.endswith("Use --outcome.\n")


def test_batch_compares_every_exposure_with_the_outcome(capsysbinary):
    options = "--outcome ill --reference water=Tap --method exact".split()
    assert main(["batch", str(INPUTS / "picnic.csv"), *options]) == 0
    output, messages = capsysbinary.readouterr()
    assert output.count(b",exact,") == 5
    assert b"water: None against Tap" in output
    assert "“age”: numbers need a model" in messages.decode()


def test_batch_has_no_row_limit_and_reports_progress(tmp_path, capsys):
    source, output = tmp_path / "in.csv", tmp_path / "out.csv"
    source.write_text("a,b,c,d\n" + "10,20,30,40\n" * 6000)
    assert main(["batch", str(source), "-o", str(output)]) == 0
    assert "Writing: 50% of 6,000 rows" in capsys.readouterr().err
    assert len(output.read_bytes().splitlines()) == 6001


def test_the_version_is_the_projects(capsys):
    with pytest.raises(SystemExit):
        main(["--version"])
    assert capsys.readouterr().out == f"fourfold {metadata.version('fourfold')}\n"
