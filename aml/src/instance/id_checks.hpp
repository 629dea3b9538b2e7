#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "instance/open_nodes.hpp"
#include "yamlx/stream/key_store.hpp"

namespace yamlx::aml {

/// Settles the IRI of a node that ends, where that needs checks: the node may lack a part of its ID, be a
/// wrong link, or have the ID of an earlier value of the same property.
class IdChecks {
 public:
  IdChecks(const ReaderContext& shared, OpenNodes& nodes, Outcome& outcome)
      : shared_(shared), nodes_(nodes), outcome_(outcome), item_ids_(shared.dialects.context().budget()) {}

  /// The IRI of the innermost node, or nothing if nobody needs it. It is valid until the next call.
  std::string_view identify();

  /// The frame's property has had its last value.
  void end_values(Frame& frame) {
    if (frame.list_number == 0) return;
    frame.list_number = 0;
    if (--open_lists_with_ids_ == 0) item_ids_.clear();
  }

 private:
  bool check_link();
  void check_repeated_id(std::string_view iri);

  ReaderContext shared_;
  OpenNodes& nodes_;
  Outcome& outcome_;
  KeyStore<Position> item_ids_;  ///< by `Frame::list_number` and IRI
  std::string item_key_;
  std::uint64_t lists_with_ids_ = 0;  ///< so far
  std::size_t open_lists_with_ids_ = 0;
  std::string buffer_;
};

}  // namespace yamlx::aml
