"""A short run of the fuzzer; `make fuzz` is the long one."""

import pytest

from fuzz.mutations import COMMENTS
from fuzz.search import REFUSED, fault_of, inputs


@pytest.mark.parametrize("family", COMMENTS)
def test_mutated_inputs_show_no_fault(family):
    verdicts = [(fault_of(item), item) for item in inputs(family, count=250, seed=0)]
    assert [verdict for verdict in verdicts if verdict[0] not in (None, REFUSED)] == []
    assert sum(fault is None for fault, _ in verdicts) > 50
