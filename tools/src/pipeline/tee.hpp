#pragma once

#include <vector>

#include "yamlx/stream/rdf_reader.hpp"
#include "yamlx/stream/sink.hpp"

namespace yamlx::tools {

/// Sends each item to several sinks in turn, so that their findings keep the order of the input.
template <typename Item>
class Tee final : public Sink<Item> {
 public:
  explicit Tee(std::vector<Sink<Item>*> sinks) : sinks_(std::move(sinks)) {}

  void write(std::span<const Item> items) override {
    if (sinks_.empty()) return;
    if (sinks_.size() == 1) return sinks_.front()->write(items);
    for (const Item& item : items) {
      for (Sink<Item>* const sink : sinks_) sink->write({&item, 1});
    }
  }

  void flush() override {
    for (Sink<Item>* const sink : sinks_) sink->flush();
  }

 private:
  std::vector<Sink<Item>*> sinks_;
};

/// The same for the statements of an RDF file.
class RdfTee final : public RdfSink {
 public:
  explicit RdfTee(std::vector<RdfSink*> sinks) : sinks_(std::move(sinks)) {}

  void add_prefix(std::string_view name, std::string_view iri) override {
    for (RdfSink* const sink : sinks_) sink->add_prefix(name, iri);
  }

  void add(const RdfStatement& statement) override {
    for (RdfSink* const sink : sinks_) sink->add(statement);
  }

  void end_file() override {
    for (RdfSink* const sink : sinks_) sink->end_file();
  }

 private:
  std::vector<RdfSink*> sinks_;
};

}  // namespace yamlx::tools
