#include "data_checks.hpp"

namespace yamlx::tools {

DataChecks::DataChecks(Context& context, Chain& chain, const ValidateOptions& options, const Outlets& outlets)
    : chain_(chain),
      options_(options),
      findings_(outlets.findings),
      dialect_validator_(chain.dialects().constraints().make_validator(chain.dialects(), findings_)) {
  std::vector<shex::SchemaFile> shex_files;
  for (const std::string& name : options.chain.schemas) {
    const SchemaFile file =
        with_run_errors([&] { return find_schema(context, chain, name, options.schema_format); });
    if (file.format == SchemaFormat::Yammm) {
      data_validators_.push_back(yammm_schemas_.emplace_back(load_yammm(context, file, outlets.problems))
                                     ->make_validator(context, findings_));
    } else if (file.format == SchemaFormat::Adl) {
      if (!adl_model_) adl_model_.emplace(context);
      with_run_errors([&] { adl_model_->read(*context.links().open(file.address, {})); });
    } else {
      shex_files.push_back(file.as_shex());
    }
  }
  if (adl_model_ || !options.type.empty()) add_adl_validator();
  for (const auto& validator : data_validators_) data_.sinks.push_back(validator.get());
  const ShexOptions& shex = options.shex;
  if (!shex_files.empty()) {
    shex_.emplace(context, chain, shex_files, options, outlets);
  } else if (shex.shape_map || !shex.shape_map_file.empty() || !shex.externals.empty() ||
             options.report == ReportFormat::ShapeMap) {
    throw RunError(codes::usage, {},
                   "shape maps and --externals are for ShEx; name such a schema with --schema FILE");
  }
}

void DataChecks::add_adl_validator() {
  if (!adl_model_ || options_.type.empty()) {
    throw RunError(
        codes::usage, {},
        "an ADL --schema and --type NAME, the object that each document is a subtype of, need each other");
  }
  StopAtError problems;
  with_run_errors([&] { adl_model_->check_values(problems); });
  data_validators_.push_back(adl_model_->make_validator(options_.type, options_.chain.aspect, findings_));
}

void DataChecks::check(const std::string& file) {
  ++unfinished_files_;
  const InputFormat format = chain_.format_of(file);
  if (shex_ && (format == InputFormat::Turtle || format == InputFormat::NTriples)) {
    has_read_rdf_ = true;
    shex_->check_rdf(file, format == InputFormat::Turtle ? RdfSyntax::Turtle : RdfSyntax::NTriples);
  } else {
    check_instances(file);
  }
  --unfinished_files_;
}

void DataChecks::check_instances(const std::string& file) {
  if (!shex_ && options_.chain.dialects.empty() && !data_.sinks.empty())
    return chain_.run(file, DataTarget{&data_, Effort::Heavy}, findings_);
  const std::unique_ptr<shex::InstanceValidator> shapes = shex_ ? shex_->for_instances() : nullptr;
  Tee<Triple> graph;
  if (options_.chain.vocab.empty()) graph.sinks.push_back(dialect_validator_.get());
  if (shapes) graph.sinks.push_back(shapes.get());
  chain_.run(file,
             GraphTarget{&graph, shapes ? Effort::Heavy : Effort::Light, shapes != nullptr,
                         data_.sinks.empty() ? nullptr : &data_},
             findings_);
  if (shapes) shapes->finish();
}

void DataChecks::finish() {
  if (unfinished_files_ > 0) return;  // what seems to be missing may be in the part that was not read
  for (const auto& validator : data_validators_) validator->finish();
}

void DataChecks::end_results() {
  if (shex_) shex_->end_results();
}

bool DataChecks::are_files_independent() const {
  return yammm_schemas_.empty() && options_.report != ReportFormat::ShapeMap;
}

std::uint64_t DataChecks::checked() const {
  if (shex_) return shex_->checked_nodes();
  return data_validators_.empty() ? chain_.mapped_documents() : data_validators_.front()->documents();
}

std::string_view DataChecks::reason_for_nothing() const {
  if (options_.chain.dialects.empty() && options_.chain.schemas.empty())
    throw RunError(codes::usage, {}, std::string(no_schema));
  if (options_.shex.shape_map || !options_.shex.shape_map_file.empty())
    return "the shape map selects no node";
  return has_read_rdf_ ? "the graph has no subject that is no object, so it needs a --shape-map"
                       : "the input has no document to check";
}

}  // namespace yamlx::tools
