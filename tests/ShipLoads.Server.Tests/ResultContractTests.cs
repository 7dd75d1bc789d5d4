using System.Collections;
using System.Reflection;
using System.Text.Json.Serialization;
using Google.Protobuf;
using Google.Protobuf.Reflection;
using ShipLoads.Tank.Sheets;

namespace ShipLoads.Server.Tests;

/// <summary>Every result has a message with all its JSON keys and no others, down to the last nested type.</summary>
public class ResultContractTests
{
    private static readonly string[] WithoutOneReply =
    [
        // These commands open the computer's ports or make folders on it, and have no call.
        "MonitorResult", "Rehearsal", "DayFindings",

        // These arrive as streams: of a file's bytes, or of runs.
        "FileExport", "CampaignReport", "CampaignAnalysis",
    ];

    private static readonly string[] Excused =
    [
        // A client is not told the server's paths.
        "PredictResponse lacks Prediction.File",
        "GetCampaignResponse lacks CampaignSummary.Folder",

        // The server does not probe the devices that its rig holds.
        "InstrumentSettings lacks SurveyedDevice.Works",
        "InstrumentSettings lacks SurveyedDevice.MeasuredRate",
        "InstrumentSettings lacks SurveyedDevice.LostScans",
        "InstrumentSettings lacks SurveyedDevice.Problem",

        // The version is the stored format's, and the warnings stand beside the comparison in its reply.
        "TrialSetup lacks TrialSetup.Version",
        "TrialComparison lacks TrialComparison.Warnings",
    ];

    private static readonly MessageDescriptor[] Messages =
    [
        .. typeof(Wire).Assembly.GetTypes().Where(type => type.IsAssignableTo(typeof(IMessage)))
            .Select(type => ((IMessage)Activator.CreateInstance(type)!).Descriptor)
            .Where(message => !message.Name.EndsWith("Request", StringComparison.Ordinal)),
    ];

    [Fact]
    public void ResultsAndRepliesHaveTheSameKeys()
    {
        Type[] results = [.. typeof(IResult).Assembly.GetTypes()
            .Where(type => !type.IsAbstract && type.IsAssignableTo(typeof(IResult)) && !WithoutOneReply.Contains(type.Name))];
        string[] differences = [.. results.SelectMany(result => Differences(result, MessageFor(result), [])).Distinct()];

        Assert.True(results.Length > 30);
        Assert.True(differences.Except(Excused).ToArray() is [], string.Join('\n', differences.Except(Excused)));
        Assert.Empty(Excused.Except(differences));
    }

    /// <summary>The one with most keys in common and fewest apart.</summary>
    private static MessageDescriptor MessageFor(Type result) => Messages.MaxBy(message =>
    {
        string[] fields = [.. message.Fields.InDeclarationOrder().Select(field => field.JsonName)];
        int common = fields.Intersect(KeysOf(result).Keys, StringComparer.OrdinalIgnoreCase).Count();
        return (3 * common - fields.Count(name => name != "sheet"), -Differences(result, message, []).Count());
    })!;

    private static Dictionary<string, Type> KeysOf(Type type) => type.GetProperties(BindingFlags.Public | BindingFlags.Instance)
        .Where(property => property.GetCustomAttribute<JsonIgnoreAttribute>()?.Condition != JsonIgnoreCondition.Always)
        .ToDictionary(property => property.Name, property => property.PropertyType, StringComparer.OrdinalIgnoreCase);

    private static IEnumerable<string> Differences(Type type, MessageDescriptor message, HashSet<(Type, string)> seen)
    {
        if (!seen.Add((type, message.Name)) || type.IsAssignableTo(typeof(IEnumerable)))
        {
            yield break;
        }

        Dictionary<string, Type> keys = KeysOf(type);
        foreach (FieldDescriptor field in message.Fields.InDeclarationOrder())
        {
            if (!keys.Remove(field.JsonName, out Type? held))
            {
                if (field.Name != "sheet" || !type.IsAssignableTo(typeof(IResult)))
                {
                    yield return $"{message.Name} adds {field.JsonName} to {type.Name}";
                }
            }
            else if (field.FieldType == FieldType.Message && !field.IsMap)
            {
                foreach (string difference in Differences(ItemOf(held, field.IsRepeated), field.MessageType, seen))
                {
                    yield return difference;
                }
            }
        }

        foreach (string key in keys.Keys)
        {
            yield return $"{message.Name} lacks {type.Name}.{key}";
        }
    }

    private static Type ItemOf(Type held, bool repeated)
    {
        Type item = repeated ? held.GetElementType() ?? held.GenericTypeArguments.FirstOrDefault(held) : held;
        return Nullable.GetUnderlyingType(item) ?? item;
    }
}
