"""Where the output goes. Every link and file here is in the test's own folder."""
import os
import stat
import unittest

from support import ToolTest

as_root = unittest.skipUnless(os.geteuid() == 0, "only root can give a file away")


class Output(ToolTest):
    def setUp(self):
        super().setUp()
        self.write("f.yaml", "a: 1\n")

    def owner_and_mode(self, name):
        status = (self.folder / name).stat()
        return status.st_uid, status.st_gid, stat.S_IMODE(status.st_mode)

    @as_root
    def test_keeps_owner_and_group(self):
        self.run_shell("chown 1234:5678 f.yaml && chmod 2750 f.yaml && yamlx f.yaml -o f.yaml")
        self.assertEqual(self.owner_and_mode("f.yaml"), (1234, 5678, 0o2750))

    @as_root
    def test_gives_no_rights_to_a_group_that_takes_the_place_of_the_old_one(self):
        self.run_shell('cp "$(command -v yamlx)" . && chmod 777 . && chown 1234:5678 f.yaml && chmod 664 f.yaml')
        self.run_shell("setpriv --reuid 42 --regid 43 --groups 5678 ./yamlx f.yaml -o f.yaml")
        self.assertEqual(self.owner_and_mode("f.yaml"), (42, 5678, 0o664))
        self.run_shell("setpriv --reuid 44 --regid 45 --clear-groups ./yamlx f.yaml -o f.yaml")
        self.assertEqual(self.owner_and_mode("f.yaml"), (44, 45, 0o644))

    def test_keeps_the_access_list_and_gains_none_from_the_folder(self):
        if self.run_shell("setfacl -m u:1234:r f.yaml || echo unsupported").stdout:
            self.skipTest("this file system has no access lists")
        self.run_shell("cp f.yaml plain.yaml && setfacl -d -m u:999:rw .")
        before = self.run_shell("getfacl f.yaml plain.yaml").stdout
        self.run_shell("yamlx f.yaml -o f.yaml && yamlx f.yaml -o plain.yaml")
        self.assertEqual(self.run_shell("getfacl f.yaml plain.yaml").stdout, before)
        self.assertIn("user:1234:r--", before)

    def test_follows_links_to_a_file_that_does_not_exist_yet(self):
        self.run_shell("mkdir real sub && ln -s ../real/out sub/second && ln -s sub/second first")
        self.run_shell("yamlx f.yaml -o first")
        self.assertEqual((self.read("real/out"), (self.folder / "first").is_symlink()), ("a: 1\n", True))

    def test_refuses_a_loop_of_links(self):
        self.assertIn("cannot create loop", self.run_shell("ln -s loop loop; yamlx f.yaml -o loop", status=2).stderr)
        self.assertTrue((self.folder / "loop").is_symlink())

    def test_writes_through_the_link_of_a_descriptor(self):
        self.run_shell("ln -s /proc/self/fd/1 out && ln -s /proc/self/fd descriptors")
        self.run_shell("{ echo before; yamlx f.yaml -o out; yamlx f.yaml -o descriptors/1; echo after; } > log")
        self.assertEqual(self.read("log"), "before\na: 1\na: 1\nafter\n")
        self.assertTrue((self.folder / "out").is_symlink())
        for closed in (3, 9):
            self.run_shell(f"yamlx f.yaml -o descriptors/{closed} {closed}>&-", status=2)

    def test_leaves_the_draft_of_another_run_alone(self):
        self.run_shell("echo other > .yamlx-$$.tmp; exec yamlx f.yaml -o out.yaml")
        self.assertEqual([path.read_text() for path in self.folder.glob(".yamlx-*")], ["other\n"])

    def test_is_never_read_as_input(self):
        self.run_shell("ln -s /proc/self/fd/1 out && ln f.yaml same.yaml")
        for command in ("yamlx f.yaml", "yamlx < f.yaml", "yamlx d.yaml same.yaml", "yamlx f.yaml -o out",
                        "validate --dialect d.yaml f.yaml"):
            self.assertIn("the output goes to the input", self.run_shell(f"{command} >> f.yaml", status=2).stderr)
        self.assertEqual(self.read("f.yaml"), "a: 1\n")

    def test_gets_no_messages_when_standard_error_is_closed(self):
        self.run_shell("yamlx -o out.yaml 2>&-", "a: 1\na: 2\n")
        self.assertEqual(self.read("out.yaml"), "a: 1\na: 2\n")
        self.assertIn("standard output", self.run_shell("yamlx f.yaml >&-", status=2).stderr)
        self.assertIn("<stdin>", self.run_shell("yamlx <&-", status=2).stderr)
