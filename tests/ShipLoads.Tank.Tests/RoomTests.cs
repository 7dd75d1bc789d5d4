using System.Text.RegularExpressions;

namespace ShipLoads.Tank.Tests;

public partial class RoomTests
{
    private static readonly string[] Order =
    [
        "Sheets", "Campaigns", "Runs", "Calibration", "Sources", "Theory", "Vibration", "Waves", "Evidence", "Comparison",
        "Trials", "Influx", "Rig", "Design", "Reports", "Demo",
    ];

    [Fact]
    public void EveryTypeIsInARoom() => Assert.Equal(Order.Order(), Types().Select(RoomOf).Distinct().Order());

    [Fact]
    public void EachRoomUsesOnlyThoseBeforeIt()
    {
        var names = Types().ToLookup(RoomOf, type => type.Name);
        string[] backwards =
        [
            .. from room in Order
               let folder = Repository.PathOf($"src/ShipLoads.Tank/{room}")
               from file in Directory.GetFiles(folder, "*.cs", SearchOption.AllDirectories)
               let text = File.ReadAllText(file)
               from later in Order.SkipWhile(other => other != room).Skip(1)
               where text.Contains($"ShipLoads.Tank.{later};")
                   || Qualified().Matches(text)
                       .Any(name => name.Groups[1].Value == later && names[later].Contains(name.Groups[2].Value))
               select $"{room}/{Path.GetFileName(file)} uses {later}",
        ];
        Assert.True(backwards.Length == 0, string.Join('\n', backwards));
    }

    private static IEnumerable<Type> Types() => typeof(Tank.Sheets.Sheet).Assembly.GetTypes()
        .Where(type => !type.IsNested && type.Namespace?.StartsWith("ShipLoads.Tank", StringComparison.Ordinal) == true);

    private static string RoomOf(Type type) => type.Namespace!.Split('.').ElementAtOrDefault(2) ?? "";

    [GeneratedRegex(@"(?<=(?:[^\w.]|Tank\.))([A-Z]\w+)\.([A-Z]\w+)")]
    private static partial Regex Qualified();
}
