"""Answers that hold more, or less, than was asked for."""

import pytest

import tableau_tutor as tt


def test_working_may_stand_before_a_ratio():
    exercise = tt.exercise("degeneracy-1")
    assert exercise.mark("x3: 4/1 = 4, x4: 8/2 = 4, x5: 9/1 = 9", "a").right
    assert not exercise.mark("x3: 4/1 = 4, x4: 8/2 = 5, x5: 9/1 = 9", "a").right


def test_either_side_of_a_tie():
    exercise = tt.exercise("degeneracy-1")
    assert exercise.mark("x3 or x4", "b").right
    with pytest.raises(tt.InputError, match="Name one"):
        exercise.mark("x3 or x5", "b")


def test_a_row_number_is_not_taken_for_a_variables_index():
    with pytest.raises(tt.InputError, match="is a number"):
        tt.exercise("one-pivot-1").mark("row 2", "b")
