#include "detcert/io/runs/fields_file.hpp"

#include <functional>

#include "detcert/flow/run/snapshot.hpp"
#include "detcert/io/files/netcdf.hpp"
#include "detcert/io/provenance/provenance.hpp"
#include "detcert/io/provenance/revision.hpp"
#include "detcert/io/settings/case_file.hpp"
#include "detcert/io/text/document.hpp"

namespace detcert {
namespace {

void add_coordinate(NetcdfFile& file, const std::string& name, const std::string& long_name,
                    int size, const std::function<double(int)>& position) {
  std::vector<double> values(size);
  for (int i = 0; i < size; ++i) values[i] = position(i);
  file.add_dimension(name, size);
  file.add_variable(name, {name}, long_name);
  file.put(name, values);
}

}  // namespace

void write_fields(const Path& path, Simulation& simulation) {
  const Field& field = simulation.cartesian();
  const Foil& foil = simulation.foil;
  const Front front = simulation.front();
  Json header = document("detcert-fields");
  header.add("inputs", to_json(simulation.settings()))
      .add("time", front.time)
      .add("provenance", provenance());
  add_revisions(header, simulation.state);
  replace_file(path, [&](const Path& temporary) {
    NetcdfFile file(temporary,
                    3 * field.values.size() + foil.values.size() + field.columns + foil.pixels());
    file.set_attribute("detcert", header.dump());
    add_coordinate(file, "x", "x in the frame that moves at 1/2", field.columns,
                   [&](int i) { return field.x(field.columns - 1 - i); });
    add_coordinate(file, "y", "y", field.rows, [&](int j) { return field.y(j); });
    file.add_variable("u", {"x", "y"}, "u, averaged over the cell");
    file.add_variable("v", {"x", "y"}, "transverse velocity");
    file.add_variable("f", {"x", "y"}, "heat release");
    file.add_variable("x_s", {"y"}, "position of the lead shock");
    file.add_variable("u_s", {"y"}, "u just behind the lead shock");
    file.put("x_s", front.x_s);
    file.put("u_s", front.u_s);
    int index = field.columns;
    visit_snapshot(simulation, [&](const SnapshotColumn& column) {
      file.put("u", --index, column.u.data(), column.u.size());
      file.put("v", index, column.v.data(), column.v.size());
      file.put("f", index, column.f.data(), column.f.size());
    });
    if (foil.pixels() > 0) {
      add_coordinate(file, "x_lab", "x in the lab frame", foil.pixels(),
                     [&](int i) { return foil.x(i); });
      file.add_variable("foil", {"x_lab", "y"}, "time integral of |grad v|");
      for (int i = 0; i < foil.pixels(); ++i) file.put("foil", i, foil.column(i), foil.rows);
    }
    file.close();
  });
}

}  // namespace detcert
