#pragma once

// Runs SHACL. Shapes and graphs have the prefixes ":" for "t:", "sh:", "rdfs:" and "xsd:", on a first line of
// their own.

#include <string>
#include <string_view>

#include "yamlx/stream/context.hpp"
#include "yamlx/validators/options.hpp"

namespace yamlx::test {

struct ShaclScene {
  bool is_yaml = false;        ///< the data, under the vocabulary "t:"
  bool wants_results = false;  ///< as for SHACL's report
  bool shows_notes = false;
  ShexOptions options{};
  Limits limits{};
};

/// The findings, one on each line. Of shapes that cannot be used, all their errors.
std::string shacl_findings(std::string_view shapes, std::string_view data, const ShaclScene& scene = {});

}  // namespace yamlx::test
