"""Fuzz one reader: python tests/fuzz/fuzz.py TARGET SECONDS [FOLDER]. Needs atheris.

The run goes on after a fault. The shortest input for each kind is kept in FOLDER, beside its
traceback and the corpus, from which a later run goes on. The exit status is 1 if there is a fault.
"""

import os
import random
import re
import sys
import tempfile
import time
import traceback
from pathlib import Path

import atheris

SLOW_SECONDS = 3
STUCK_SECONDS = 15
"""For a call into C, which no timer of Python's can stop: libFuzzer then ends the run."""
LONGEST_INPUT = 8_000
WORD = re.compile(rb'"[^"\n]*"|[\w\x80-\xff]+|[-+*/<>=!&|]+|\s+|.', re.DOTALL)


class Mutator:
    """Changes whole words and lines as well as bytes, so that more inputs get past the parser."""

    def __init__(self, seeds, words):
        self.words = sorted({word for seed in seeds for word in WORD.findall(seed)})
        self.odd_words = words
        self.lines = [line for seed in seeds for line in seed.splitlines(keepends=True)]

    def __call__(self, data, longest, seed):
        chance = random.Random(seed)
        if not data or chance.random() < 0.3:
            return atheris.Mutate(data, longest)
        by_line = chance.random() < 0.25
        parts = data.splitlines(keepends=True) if by_line else WORD.findall(data)
        others = self.lines if by_line else chance.choice([parts, self.words, self.odd_words])
        at, new = chance.randrange(len(parts)), chance.choice(others)
        parts[at] = chance.choices([new, new + parts[at], b"", parts[at] * 40], [12, 4, 3, 1])[0]
        return b"".join(parts)[:longest]


def keep(folder, error, data):
    frames = [f for f in traceback.extract_tb(error.__traceback__) if "workbench" in f.filename]
    where = f"{Path(frames[-1].filename).stem}-{frames[-1].name.strip('<>')}" if frames else "check"
    path = folder / f"fault-{type(error).__name__}-{where}"
    if not path.exists() or len(data) < path.stat().st_size:
        path.write_bytes(data)
        report = "".join(traceback.format_exception(error, limit=-8))
        path.with_suffix(".txt").write_text(report, "utf-8", "backslashreplace")


def main(target, seconds, folder=None):
    from fuzz.seeds import seeds_of, snippets_of, words_of
    from fuzz.targets import OutOfTime, attempt, time_limit

    folder = Path(folder or tempfile.mkdtemp(prefix="fuzz-")) / target
    corpus = folder / "corpus"
    corpus.mkdir(parents=True, exist_ok=True)
    seeds = seeds_of(target)
    for seed in seeds:
        attempt(target, seed)  # Instrumenting a late import must not count as a slow input.
    seeds += snippets_of(target)
    for number, seed in enumerate(seeds):
        (corpus / f"seed-{number}").write_bytes(seed)
    runs, end = 0, time.monotonic() + float(seconds)

    def run_one(data):
        nonlocal runs
        runs += 1
        try:
            with time_limit(SLOW_SECONDS):
                attempt(target, data)
        except (Exception, OutOfTime) as error:
            keep(folder, error, data)
        if time.monotonic() > end:
            faults = len(list(folder.glob("fault-*.txt")))
            print(f"{target}: {runs} runs, {faults} kinds of fault, in {folder}", flush=True)
            os._exit(1 if faults else 0)  # libFuzzer never returns.

    options = [f"-max_len={LONGEST_INPUT}", f"-timeout={STUCK_SECONDS}", "-rss_limit_mb=4096"]
    arguments = [sys.argv[0], *options, f"-artifact_prefix={folder}{os.sep}", str(corpus)]
    atheris.Setup(arguments, run_one, custom_mutator=Mutator(seeds, words_of(target)))
    atheris.Fuzz()


if __name__ == "__main__":
    if len(sys.argv) not in (3, 4):
        sys.exit(__doc__)
    sys.path[0] = str(Path(__file__).resolve().parent.parent)
    with atheris.instrument_imports(include=["workbench"]):
        main(*sys.argv[1:])
