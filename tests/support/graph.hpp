#pragma once

// Runs dialects and instances through the chain. The dialect is http://t/dialect, and the instance
// http://t/doc.

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "yamlx/stream/context.hpp"

namespace yamlx::test {

/// The dialect "Test 1.0", whose root mapping Root has these property mappings, from line 13 on and each line
/// indented by six. It also has a mapping Part, with a mandatory integer "n" and further "parts". The alias
/// "t" stands for "t:".
std::string dialect_with(std::string_view properties);

/// The dialect "Test 1.0" with the alias "t" and these node mappings, which start on line 3 and are not
/// indented. By default its documents encode Root. `rest` holds further keys of the dialect.
std::string dialect_of(std::string_view node_mappings, std::string_view documents = "root: {encodes: Root}",
                       std::string_view rest = "");

struct Scene {
  std::map<std::string, std::string> files{};  ///< by their names below http://t/
  std::vector<std::string> more_dialects{};
  bool all_types = false;
  Limits limits{};
  std::size_t read_size = 4096;
};

/// The mapper's findings, and then the instance's triples: sorted, one on each line, and without what is the
/// same in all tests. So <http://t/doc#/encodes> is "#/encodes", <t:name> is "name", and rdf:type is "a".
std::string graph(const std::string& dialect, std::string_view instance, const Scene& scene = {});

/// The same for YAML without a dialect.
std::string vocab_graph(std::string_view yaml);

/// The findings of the whole chain, one on each line.
std::string findings(const std::string& dialect, std::string_view instance, const Scene& scene = {});

/// All that is wrong with a dialect or vocabulary, as "line:column code", with "?" after a mere warning.
std::string problems(const std::string& definition, const Scene& scene = {});

}  // namespace yamlx::test
