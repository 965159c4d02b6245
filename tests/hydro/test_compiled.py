import subprocess
import sys

CALLEE = "from hydro.compiled import kernel\n@kernel\ndef inner():\n    return {}\n"
CALLER = (
    "from callee import inner\nfrom hydro.compiled import kernel\n"
    "@kernel\ndef outer():\n    return inner()\n"
)


def test_a_cached_kernel_never_runs_the_old_code_of_one_that_it_calls(tmp_path):
    (tmp_path / "caller.py").write_text(CALLER)
    for value in ("1", "22"):
        (tmp_path / "callee.py").write_text(CALLEE.format(value))
        command = [sys.executable, "-c", "import caller; print(caller.outer())"]
        assert subprocess.check_output(command, cwd=tmp_path, text=True).strip() == value
