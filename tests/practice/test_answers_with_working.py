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


def test_a_right_pivot_named_backwards_is_not_marked_wrong():
    with pytest.raises(tt.InputError, match="entering variable first"):
        tt.exercise("whole-run-1").mark("x3 leaves, x1 enters; x4 leaves, x2 enters")


def test_a_range_that_runs_down_to_minus_infinity():
    assert tt.exercise("sensitivity-2").mark("8 to -inf", "b").right
    assert not tt.exercise("sensitivity-4").mark("6 to -inf", "c").right
