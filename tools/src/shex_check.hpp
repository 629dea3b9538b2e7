#pragma once

#include <cstdint>
#include <string>

#include "chain.hpp"
#include "outlets.hpp"
#include "yamlx/validators/shex.hpp"

namespace yamlx::tools {

/// Checks files against the ShEx schemas of a command line.
class ShexCheck {
 public:
  /// `results` gets the result shape map, if that is the report. Throws `RunError`.
  ShexCheck(Context& context, Chain& chain, std::span<const shex::SchemaFile> files,
            const ValidateOptions& options, const Outlets& outlets);

  void check_rdf(const std::string& file, RdfSyntax syntax);
  [[nodiscard]] std::unique_ptr<shex::InstanceValidator> for_instances();

  void end_results();
  [[nodiscard]] std::uint64_t checked_nodes() const { return checked_nodes_; }

 private:
  shex::ValidatorOptions validator_options(const ValidateOptions& options);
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
