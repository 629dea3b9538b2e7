# What a release's tests expect, and today's tools deliberately no longer do: a wrong result that has been corrected, or
# a message that has been reworded. Before the tests run, `was` is replaced with `now` in `file`, so that the rest of
# the test still counts. Each change has the keys `releases`, `file`, `was`, `now` and `reason`.
- releases: [bc3c4fc]
  file: tests/tools/test_install.py
  was: libpcre2.*libserd.*libssl.*libyaml
  now: libcurl.*libpcre2.*libyaml
  reason: The package depends on libcurl, which brings its own TLS library, and does not need serd.
- releases: [bc3c4fc]
  file: tests/tools/test_jobs.py
  was: 4 errors found
  now: 4 errors and 1 warning found
  reason: A file with nothing to check gets a warning.
- releases: [bc3c4fc]
  file: tests/tools/test_jobs.py
  was: self.assertEqual(self.expect_same("validate --dialect d.yaml many/*.yaml"), "")
  now: self.assertIn("299 warnings", self.expect_same("validate --dialect d.yaml many/*.yaml"))
  reason: A file with nothing to check gets a warning. The exit code is still 0.
- releases: [bc3c4fc]
  file: tests/tools/test_jobs.py
  was: 'self.assertIn("399.yaml:2:6: error", self.expect_same("validate --dialect d.yaml many", 1))'
  now: self.assertEqual(self.expect_same("validate --dialect d.yaml many"), "")
  reason: The error came from a dialect that only another file had linked, so the verdict depended on the files' order.
- releases: [bc3c4fc]
  file: tests/tools/test_daily_use.py
  was: '(ROOT / "docs" / "command-line.md").read_text(), '
  now: ""
  reason: The manual of a release cannot have later options. Today's test reads today's manual.
