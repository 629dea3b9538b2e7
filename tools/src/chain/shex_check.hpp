#pragma once

#include <cstdint>
#include <string>

#include "chain/chain.hpp"
#include "chain/outlets.hpp"
#include "validators/shex/shex.hpp"

namespace yamlx::tools {

/// Checks files against the ShEx schemas of a run.
class ShexCheck {
 public:
  /// Throws `RunError`.
  ShexCheck(Chain& chain, std::span<const shex::SchemaFile> files, const Outlets& outlets);

  void check_rdf(const std::string& file, ByteSource& source, RdfSyntax syntax);
  [[nodiscard]] std::unique_ptr<shex::InstanceValidator> for_instances();

  void end_results();
  [[nodiscard]] std::uint64_t checked_nodes() const { return checked_nodes_; }

 private:
  shex::ValidatorOptions validator_options(const ChainOptions& options);
  void take_result(const shex::Result& result);

  Chain& chain_;
  ByteSink& printed_;
  Output* results_;
  shex::Schema schema_;
  shex::ValidatorOptions options_;
  shex::Validator validator_;
  std::uint64_t checked_nodes_ = 0;
};

}  // namespace yamlx::tools
