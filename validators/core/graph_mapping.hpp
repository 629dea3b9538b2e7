#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <string>
#include <string_view>

#include "yamlx/aml/mapper.hpp"

namespace yamlx::validators {

/// How the data of one run becomes triples.
class GraphMapping : Pinned {
 public:
  virtual ~GraphMapping() = default;

  /// The stage for one file.
  virtual std::unique_ptr<aml::Mapper> make_mapper(aml::MapperOptions options, TripleSink& next,
                                                   DiagnosticSink& diagnostics) = 0;

  /// The IRIs that the triples' numbers stand for.
  [[nodiscard]] virtual const Terms& terms() const = 0;

  /// The key that has given a triple, from the triple's `source` and its predicate.
  [[nodiscard]] virtual std::string key_of(std::uint32_t source, std::string_view predicate) const = 0;

  /// After each file. Documents with the same base are numbered through, so that each has IRIs of its own.
  void count_documents(const std::string& base, std::uint64_t count) {
    documents_by_base_[base] += count;
    documents_ += count;
  }

  [[nodiscard]] std::uint64_t documents() const { return documents_; }
  [[nodiscard]] std::uint64_t documents_with(const std::string& base) const {
    const auto found = documents_by_base_.find(base);
    return found == documents_by_base_.end() ? 0 : found->second;
  }

 private:
  std::map<std::string, std::uint64_t> documents_by_base_;
  std::uint64_t documents_ = 0;
};

}  // namespace yamlx::validators
