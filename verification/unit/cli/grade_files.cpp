// The formats. numpy and ncgen write the binary ones, so the readers meet real files.

#include "detcert/io/text/text.hpp"
#include "verification/unit/cli/graded.hpp"

namespace detcert {
namespace {

class GradeFiles : public Graded {
 protected:
  /// With x and y of 12 by 4 centres, whose lines are xs and ys, and a u that is 0.01 too high.
  void make(const std::string& lines) const {
    numpy(R"(
xs, ys = arange(12) - 5.5, (arange(4) + 0.5) * pi / 4
x, y = meshgrid(xs, ys, indexing='ij')
u = 0.26 + wave(x, y)
table = column_stack([x.ravel(), y.ravel(), u.ravel()])
def text(a, gap=' '): return gap.join(map(repr, map(float, ravel(a)))) + '\n'
def write(name, *parts): open(name, 'w').write(''.join(parts))
)" + lines);
  }

  void expect_read(const std::string& pattern, std::size_t count) const {
    const Finished names = shell("ls " + pattern);
    const std::vector<std::string_view> files = split(trimmed(names.out), '\n');
    EXPECT_EQ(files.size(), count);
    for (const std::string_view name : files) {
      ASSERT_TRUE(judges(fmt::format("manufactured {} --tolerance 0.010001", name), "pass"));
      EXPECT_NEAR(finest("Errors")["l1"].number(), 0.01, 1e-7) << name;
    }
  }

  [[nodiscard]] testing::AssertionResult refuses(const std::string& name,
                                                 const std::string& cause) const {
    return detcert("grade manufactured " + name).ended(2, cause);
  }
};

TEST_F(GradeFiles, OfNumpy) {
  make(R"(
save('rows', table)
save('columns', table.T.copy())
save('stacked', [x, y, u])
save('fortran', asfortranarray(table).astype('>f8'))
save('records', rec.fromarrays([u.ravel().astype('f4'), y.ravel(), x.ravel()], names='u,y,x'))
savez('lines', u=u, y=ys, x=xs, note='text')
savez_compressed('turned', u=u.T, y=ys, x=xs, t=1)
savez('times', u=[0 * u, u], y=ys, x=xs, t=[0, 1])
savez('unnamed', x, y, u))");
  expect_read("*.np?", 9);
  EXPECT_TRUE(holds("out/grade/index.html", "u: array &#39;arr_2&#39; (12 x 4), by position"));
}

TEST_F(GradeFiles, OfNumpyThatCannotBeRead) {
  make(R"(
savez('square', x=ys, y=ys, u=u[:4])
savez('other', x=x, y=y, v=u)
savez('nan', x=x, y=y, u=u * nan)
savez('early', x=x, y=y, u=u, t=0.5)
save('pickled', {'x': x})
save('complex', table * 1j)
save('whole', table)
with zipfile.ZipFile('bomb.npz', 'w', 8) as archive:
  for name in 'xyu':
    with archive.open(name + '.npy', 'w') as member:
      lib.format.write_array_header_1_0(
          member, {'descr': '<f8', 'fortran_order': False, 'shape': (10**6, 10**6)})
savez('spread', x=zeros((1, 6000), 'i1'), y=zeros((6000, 1), 'i1'), u=zeros((6000, 6000), 'i1')))");
  EXPECT_TRUE(refuses("square.npz", "in two ways"));
  EXPECT_TRUE(refuses("other.npz", "named 'x, y, v'"));
  EXPECT_TRUE(refuses("nan.npz", "not finite"));
  EXPECT_TRUE(refuses("early.npz", "use --t 0.5"));
  EXPECT_TRUE(refuses("pickled.npy", "pickled"));
  EXPECT_TRUE(refuses("complex.npy", "'<c16' is not read"));
  EXPECT_TRUE(refuses("bomb.npz", "limit of 512 MB"));
  EXPECT_TRUE(refuses("spread.npz", "limit of 512 MB"));
  EXPECT_TRUE(refuses("<(head -c -8 whole.npy)", "cut short"));
  EXPECT_TRUE(refuses("<(head -c -80 other.npz)", "cut short"));
}

TEST_F(GradeFiles, OfNetcdf) {
  make(R"(
def cdl(name, sizes, data): write(name, 'netcdf f { dimensions: ', sizes, ' variables: double x(i);',
                                  'double y(j); double u(j, i); u:add_offset = 1.;', data, '}')
lines = f'data: x = {text(xs, ",")}; y = {text(ys, ",")};'
cdl('whole.cdl', 'i = 12; j = 4;', f'{lines} u = {text(u.T - 1, ",")};')
cdl('unwritten.cdl', 'i = 12; j = 4;', lines)
cdl('huge.cdl', 'i = 100000; j = 100000;', 'u:_ChunkSizes = 9, 9; x:_NoFill = "true"; y:_NoFill = "true";'))");
  ASSERT_TRUE(shell("ncgen -k classic -o 3.nc whole.cdl && ncgen -k nc4 -o 4.nc whole.cdl && "
                    "ncgen -k nc4 -o unwritten unwritten.cdl && ncgen -k nc4 -o huge huge.cdl")
                  .ended(0));
  expect_read("*.nc", 2);
  EXPECT_TRUE(refuses("unwritten", "never written"));
  EXPECT_TRUE(refuses("huge", "limit of 512 MB"));
  EXPECT_TRUE(refuses("<(head -c -8 3.nc)", "cut short"));
}

TEST_F(GradeFiles, OfNetcdfAreReadByTheirAttributes) {
  make(R"(
def nc(name, variables, values, kind='nc4', more=''):
  write('cdl', 'netcdf f { dimensions: x = 12; y = 4; i = 12; variables: double x(x); double y(y);',
        variables, f'data: x = {text(xs, ",")}; y = {text(ys, ",")};', more,
        'u = ', ','.join(map(str, ravel(values))), '; }')
  assert os.system(f'ncgen -k {kind} -o {name} cdl') == 0
counts = rint(u * 4e9 + 5e8).astype('u4')
nc('unsigned.nc', 'int u(x, y); u:_Unsigned = "true"; u:scale_factor = 2.5e-10; u:add_offset = -0.125;',
   counts.view('i4'), 'classic')
nc('valid.nc', 'double u(x, y); u:valid_range = -1, 1; u:missing_value = 7, 8;', u)
nc('header.nc', 'double u(x, y); :history = "' + 'a' * 5000 + '";', u, 'classic')
nc('marked.nc', 'double u(i, y); double r(i); r:axis = "X";', u, more=f'r = {text(xs, ",")};')
nc('elsewhere', 'double u(i, y);', u)
def last(value): return list(u.ravel()[:-1]) + [value]
nc('fill', 'short u(x, y); u:scale_factor = 1e-4;', [1] * 47 + ['_'])
nc('double', 'float u(x, y); u:missing_value = -999.9;', last(-999.9))
nc('text', 'double u(x, y); u:missing_value = "-9";', last(-9))
nc('second', 'double u(x, y); u:missing_value = 7.1f, 8.1f;', last(8.1))
nc('invalid', 'double u(x, y); u:valid_max = 2.;', last(3)))");
  expect_read("*.nc", 4);
  EXPECT_TRUE(refuses("elsewhere", "'x' (x = 12) fits 'u' (i = 12, y = 4) in no way"));
  EXPECT_TRUE(judges("manufactured elsewhere --column x=x --tolerance 0.010001", "pass"));
  EXPECT_TRUE(refuses("fill", "u: the value at [11, 3] is its fill value"));
  for (const char* name : {"double", "text", "second"}) EXPECT_TRUE(refuses(name, "missing_value"));
  EXPECT_TRUE(refuses("invalid", "valid range"));
  EXPECT_TRUE(refuses("<(head -c -8 header.nc)", "cut short"));
}

TEST_F(GradeFiles, ThatArePackedHaveTheirStepAsAFloor) {
  write_znd("0");
  numpy(R"(
for n in 20, 30, 70:
  x, u = loadtxt(f'{n}.csv').T
  with open('cdl', 'w') as file:
    print(f'netcdf f {{ dimensions: x = {n}; variables: double x(x); short u(x); u:add_offset = 0.8;',
          f'u:scale_factor = {1e-4 / 13}; data: x =', ','.join(map(str, x)), '; u =',
          ','.join(str(round((v - 0.8) * 13e4)) for v in u), '; }', file=file)
  os.system(f'ncgen -o {n}.nc cdl'))");
  EXPECT_TRUE(judges("znd *.nc", "pass"));
}

TEST_F(GradeFiles, OfTecplot) {
  make(R"(
points = ''.join(text([c, 0, a, b]) for a, b, c in table)
names = 'TITLE = "ZONE 1"\nVARIABLES = "U [m/s]", "V"\n"X" "Y"\n'
write('point.dat', names, 'ZONE I=4, J=12, F=POINT\n', points)
write('block.dat', names, 'ZONE I=4, J=12\n DATAPACKING=BLOCK\n', text(u), '48*0\n', text(x), text(y))
write('times.dat', names, 'ZONE SOLUTIONTIME=0\n9 9 0 0\nZONE SOLUTIONTIME=1\n', points)
write('nodes.dat', names, 'ZONE N=48, E=1, F=FEPOINT, ET=TRIANGLE\n', points, '1 2 3\n')
corners = ''.join(map(text, meshgrid(arange(13) - 6, arange(5) * pi / 4, indexing='ij'))) + text(u)
centred = 'variables=x,y,u\nzone datapacking=block, varlocation=([3]=cellcentered), '
write('centres.dat', centred, 'i=5, j=13\n', corners)
elements = ''.join(text(5 * i + j + array([1, 2, 7, 6])) for i in range(12) for j in range(4))
write('elements.dat', centred, 'nodes=65, elements=48\n', corners, elements)
quads = 'ZONE N=65, E=48, ZONETYPE=FEQUADRILATERAL, VARLOCATION=(NODAL NODAL CELLCENTERED) '
write('list.dat', 'VARIABLES=x,y,u\n', quads, 'FACENEIGHBORCONNECTIONS=1\n', corners, elements, '1 2 2')
write('shared.dat', 'VARIABLES=x,y,u\n', quads, 'PASSIVEVARLIST=[3]\n', corners.replace(text(u), ''),
      elements, quads, 'VARSHARELIST=([1-2]=1) CONNECTIVITYSHAREZONE=1 SOLUTIONTIME=1\n', text(u))
halves = points.splitlines(True)
write('static.dat', names, 'ZONE STRANDID=0 SOLUTIONTIME=0\n', *halves[:24],
      'ZONE STRANDID=1 SOLUTIONTIME=1\n', *halves[24:])
write('key', names, 'ZONE I=48, SCALE=2\n', points)
write('mixed', 'VARIABLES=x,y,u\nZONE I=2, VARLOCATION=([1,2]=CELLCENTERED)\n1 2 3 4\n')
write('strands', names, *(f'ZONE STRANDID={s} SOLUTIONTIME={t}\n' + points for s in (1, 2) for t in (0, 1)))
write('both', names, 'ZONE T="mine"\n', points, 'ZONE T="theirs"\n', points)
write('short', names, 'ZONE I=4, J=13\n', points)
write('bomb', names, 'ZONE\n1000000000*1\n')
write('other', 'VARIABLES = "X" "Y" "P"\n1 2 3\n'))");
  expect_read("*.dat", 9);
  EXPECT_TRUE(refuses("key", "line 4: 'scale' is no key of a zone"));
  EXPECT_TRUE(refuses("mixed", "'x' is at the cells' centres, but the values are not"));
  EXPECT_TRUE(refuses("strands", "zones 1 and 3 each cover the domain"));
  EXPECT_TRUE(judges("manufactured strands --column u=strand1/u --tolerance 0.010001", "pass"));
  EXPECT_TRUE(refuses("both", "zones 1 (mine) and 2 (theirs) each cover the domain"));
  EXPECT_TRUE(refuses("<(head -n -1 shared.dat)", "cut short"));
  EXPECT_TRUE(refuses("short", "cut short"));
  EXPECT_TRUE(refuses("bomb", "limit of 512 MB"));
  EXPECT_TRUE(refuses("other", "'X, Y, P', and not x, y, u"));
}

TEST_F(GradeFiles, ThatAreMessyGetTheSameGradeAndTheirNamesStayText) {
  write_znd("0.01 * h * h");
  ASSERT_TRUE(judges("znd 70.csv --tolerance 1", "pass"));
  const double clean = finest("Errors")["l2"].number();
  ASSERT_TRUE(
      shell(R"((echo 'My run'; echo 'U [<b>];X'; tac 70.csv | awk '{ print $2 ";" $1 "\r" }' |
      tr . ,) | iconv -t UTF-16 > '<i>&.txt'; detcert grade znd '<i>&.txt' --tolerance 1)")
          .ended(0, "x: column 2 'X'; u: column 1 'U [<b>]'"));
  EXPECT_EQ(finest("Errors")["l2"].number(), clean);
  EXPECT_FALSE(holds("out/grade/index.html", "<i>"));
  EXPECT_FALSE(holds("out/grade/index.html", "<b>"));
  EXPECT_TRUE(shell("echo '1 ****' >> 20.csv; detcert grade znd 20.csv").ended(2, "20.csv:21"));
}

TEST_F(GradeFiles, WithExactValuesBesideAWrongSolversNeverPass) {
  write_znd("0");
  for (const std::string header :
       {"x,mine,u (reference)", "x mine u (ZND wave)", "x mine u [m/s] exact",
        "# 1:x 2:mine 3:u (exact)", R"-(VARIABLES="x","mine","u (ZND)")-"}) {
    EXPECT_TRUE(shell("(echo '" + header +
                      R"('; awk '{ printf "%s %.17g %s\n", $1, 1.05 * $2, $2 }' 70.csv) > f
      detcert grade znd f --tolerance 1e-6)")
                    .ended(2))
        << header;
  }
  numpy(R"-(x, u = loadtxt("70.csv").T; savez("f", x=x, mine=1.05 * u, **{"u (ZND)": u}))-");
  EXPECT_TRUE(detcert("grade znd f.npz --tolerance 1e-6").ended(2, "'mine' may be the column"));
}

}  // namespace
}  // namespace detcert
