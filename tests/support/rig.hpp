#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "pipeline/checks.hpp"
#include "support/pipeline.hpp"

namespace yamlx::test {

/// Runs texts through the chain that the tools use. Set the options, and then call one of the members in
/// `outcome`.
struct Rig {
  explicit Rig(const Limits& limits = {});

  /// Makes a text readable as http://t/NAME, and returns that URL.
  std::string serve(const std::string& name, std::string text);

  /// Sends one file to the target.
  void send(std::string_view text, const tools::Target& target, const std::string& name = "test.yaml");

  /// Checks the files against the options' schemas, in one run. Returns all findings.
  std::string check(const std::vector<std::string>& files, const std::string& name = "test.yaml");

  std::map<std::string, std::string> served;  ///< by URL
  tools::RunOptions options;
  Context context;
  Findings found{context};
  validators::Outlets outlets{found, found};
};

}  // namespace yamlx::test
