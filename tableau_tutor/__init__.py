"""Linear programming in exact fractions, with every pivot recorded and explained."""
