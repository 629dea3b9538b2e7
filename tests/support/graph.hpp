#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace yamlx::test {

/// The dialect "Test 1.0", whose root mapping Root has these property mappings, each line indented by six. It
/// also has a mapping Part, with a mandatory integer "n" and further "parts". The alias "t" stands for "t:".
std::string dialect_with(std::string_view properties);

/// The mapper's findings, and then the instance's N-Triples with the base "d:".
std::string ntriples(const std::vector<std::string>& dialects, std::string_view instance,
                     bool all_types = false);

/// The findings of the whole chain, one on each line.
std::string findings(const std::string& dialect, std::string_view instance);

}  // namespace yamlx::test
