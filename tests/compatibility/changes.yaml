# What a release's tests expect, and today's tools deliberately no longer do: a wrong result that has been corrected, or
# a message that has been reworded. Before the tests run, `was` is replaced with `now` in `file`, so that the rest of
# the test still counts. Each change has the keys `releases`, `file`, `was`, `now` and `reason`.
[]
