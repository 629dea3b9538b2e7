#pragma once

#include <map>
#include <string>
#include <vector>

namespace yamlx::test {

/// Takes any bytes through a parser and what follows it, and returns what has come out. Lines of "===="
/// divide them into a schema, data, and so on. Throws `std::logic_error` if a result contradicts another.
using FuzzTarget = std::string (*)(const std::vector<std::string>& parts);

const std::map<std::string, FuzzTarget>& fuzz_targets();

std::string run_fuzz_target(const std::string& name, const std::string& input);

}  // namespace yamlx::test
