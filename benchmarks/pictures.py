"""The memory that eight 48-megapixel photographs add to certifying and verifying. Needs Linux or macOS."""

import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import yaml

from tesstd.resources import data_folder

PHOTOGRAPHS = 8
# In a process of its own, since a child starts with its parent's peak of memory.
TAKE_PHOTOGRAPH = "from PIL import Image; Image.radial_gradient('L').convert('RGB').resize((8000, 6000)).save('{}')"


def peak_megabytes(folder: Path, *words: str) -> float:
    environment = os.environ | {"TESSTD_KEY_PASSWORD": "throwaway"}
    command = [sys.executable, "-m", "tesstd", *words]
    process = subprocess.Popen(command, cwd=folder, env=environment, stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit(f"tesstd {words[0]} failed.")
    return usage.ru_maxrss / (1024**2 if sys.platform == "darwin" else 1024)


def peaks(folder: Path, suffix: str | None) -> tuple[float, float]:
    submission = yaml.safe_load((folder / "submission.yaml").read_bytes())
    if suffix:
        subprocess.run([sys.executable, "-c", TAKE_PHOTOGRAPH.format(f"taken.{suffix}")], cwd=folder, check=True)
        names = [f"{number}.{suffix}" for number in range(PHOTOGRAPHS)]
        for number, name in enumerate(names):
            (folder / name).write_bytes((folder / f"taken.{suffix}").read_bytes() + bytes(number))
        submission["product"]["photographs"] = [{"file": name} for name in names]
    (folder / "case.yaml").write_text(yaml.safe_dump(submission), "utf-8")
    return (
        peak_megabytes(folder, "certify", "case.yaml", "--key", "keys/laboratory.p12", "--out", f"{suffix}.pdf"),
        peak_megabytes(folder, "verify", f"{suffix}.pdf", "--trust", "keys/laboratory.pem", "--recompute"),
    )


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        job = Path(shutil.copytree(data_folder("examples") / "simulated" / "cool-down", Path(scratch) / "job"))
        peak_megabytes(job, "keygen", "--name", "Benchmark", "--out", "keys")
        plain = peaks(job, None)
        for kind in ("jpg", "png"):
            for command, peak, without in zip(("certify", "verify"), peaks(job, kind), plain, strict=True):
                print(f"{command}, {kind}: {peak / without:.1f} times the memory without photographs ({peak:.0f} MB).")
