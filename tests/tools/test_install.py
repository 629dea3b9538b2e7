import os

from support import ROOT, ToolTest

BUILD = os.environ["YAMLX_BUILD"]


class Packages(ToolTest):
    def test_hold_tools_that_run_and_a_library_that_links(self):
        self.run_shell(f"cpack --config '{BUILD}/CPackConfig.cmake' -B debs && for deb in debs/*.deb; do dpkg-deb -x $deb root; done")
        self.assertRegex(self.run_shell("dpkg-deb -f debs/yamlx_*.deb Depends").stdout, r"libcurl.*libpcre2.*libyaml")
        for file in ["bin/yamlx-fetch", "share/man/man1/validate.1.gz", "share/bash-completion/completions/yamlx", "share/zsh/vendor-completions/_validate"]:
            self.assertGreater((self.folder / "root/usr" / file).stat().st_size, 0)
        self.run_shell("root/usr/bin/yamlx root/usr/share/doc/yamlx/examples/fleet.yaml --set replicas=2 | root/usr/bin/validate --dialect d.yaml")

        headers = sorted((self.folder / "root/usr/include").rglob("*.hpp"))
        self.write("user/headers.cpp", "".join(f'#include "{header}"\n' for header in headers))
        self.write("user/CMakeLists.txt", f"""cmake_minimum_required(VERSION 3.25)
project(user CXX)
find_package(yamlx 0.1 REQUIRED)
add_executable(user headers.cpp "{ROOT}/examples/library/expand_and_validate.cpp")
target_link_libraries(user PRIVATE yamlx::pipeline yamlx::libyaml yamlx::yaml_cpp)""")
        self.run_shell("cmake -S user -B user/build -G Ninja -DCMAKE_PREFIX_PATH=$PWD/root/usr && cmake --build user/build")
        self.assertIn('"replicas":3', self.run_shell(f"user/build/user '{ROOT}/examples/fleet.yaml' d.yaml").stdout)
