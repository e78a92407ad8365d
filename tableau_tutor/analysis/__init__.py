"""What can be learnt from runs: comparisons, cycles, duality, sensitivity and experiments."""
