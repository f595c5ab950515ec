"""Work in other processes, some of which die."""

import multiprocessing
import os
from contextlib import closing
from functools import partial
from itertools import chain

import pytest

from simonga.cli.workers import map_in_workers

from support.worker_jobs import mark_or_dawdle, square_or_die, square_or_die_while_sending


@pytest.mark.parametrize("method", multiprocessing.get_all_start_methods())
def test_a_dead_worker_costs_only_its_own_item(method, monkeypatch):
    context = multiprocessing.get_context(method)
    for name in ("Process", "Lock", "get_start_method"):
        monkeypatch.setattr(multiprocessing, name, getattr(context, name))
    results = [*chain(*map_in_workers(partial(map, square_or_die), range(100), 2, on_death=str))]
    assert results == [str(x) if x in (0, 37, 38, 99) else x**2 for x in range(100)]


@pytest.mark.skipif(os.name == "nt", reason="a pipe on Windows carries only whole messages")
def test_a_worker_that_dies_halfway_through_its_answer_is_not_waited_for():
    results = [
        *chain(
            *map_in_workers(partial(map, square_or_die_while_sending), range(8), 2, on_death=str)
        )
    ]
    assert results == [str(x) if x == 5 else x**2 for x in range(8)]


def test_a_slow_item_holds_the_others_back(tmp_path):
    items = [tmp_path / str(number) for number in range(10_000)]
    with closing(map_in_workers(partial(map, mark_or_dawdle), items, 2, on_death=str)) as batches:
        next(batches)
        assert 128 <= len(list(tmp_path.iterdir())) < len(items) // 2
