using System.Collections;
using System.Collections.Concurrent;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ShipLoads.Tank.Runs;

/// <summary>
/// Plain data as bytes, field by field, for this very build to read back. It takes records, lists and dictionaries of numbers
/// and text. The declared types alone decide what is made, so no file can name a type.
/// </summary>
internal static class PlainData
{
    private const BindingFlags OwnFields =
        BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    private static readonly ConcurrentDictionary<Type, Codec> Codecs = new();

    public static void Write<T>(BinaryWriter writer, T value) => CodecOf(typeof(T)).Write(writer, value);

    public static T Read<T>(BinaryReader reader) => (T)CodecOf(typeof(T)).Read(reader)!;

    private static Codec CodecOf(Type type) => Codecs.GetOrAdd(type, static type =>
        Nullable.GetUnderlyingType(type) is { } inner ? OrNull(CodecOf(inner))
        : type.IsValueType ? Make(type)
        : OrNull(Make(type)));

    private static Codec OrNull(Codec codec) => new(
        (writer, value) =>
        {
            writer.Write(value is not null);
            if (value is not null)
            {
                codec.Write(writer, value);
            }
        },
        reader => reader.ReadBoolean() ? codec.Read(reader) : null);

    private static Codec Make(Type type) => Type.GetTypeCode(type) switch
    {
        TypeCode.Int32 when type.IsEnum =>
            new((writer, value) => writer.Write((int)value!), reader => Enum.ToObject(type, reader.ReadInt32())),
        TypeCode.Boolean => new((writer, value) => writer.Write((bool)value!), reader => reader.ReadBoolean()),
        TypeCode.Int32 => new((writer, value) => writer.Write((int)value!), reader => reader.ReadInt32()),
        TypeCode.Int64 => new((writer, value) => writer.Write((long)value!), reader => reader.ReadInt64()),
        TypeCode.UInt64 => new((writer, value) => writer.Write((ulong)value!), reader => reader.ReadUInt64()),
        TypeCode.Double => new((writer, value) => writer.Write((double)value!), reader => reader.ReadDouble()),
        TypeCode.String => new((writer, value) => writer.Write((string)value!), reader => reader.ReadString()),
        _ when type.IsInterface && type.GetGenericArguments() is [var key, var item] => Dictionary(key, item),
        _ when type.IsGenericType && type.GetGenericTypeDefinition() == typeof(Dictionary<,>) =>
            Dictionary(type.GetGenericArguments()[0], type.GetGenericArguments()[1]),
        _ when type.IsSZArray => List(type.GetElementType()!),
        _ when type.IsInterface && type.GetGenericArguments() is [var item] && type.IsAssignableFrom(item.MakeArrayType()) =>
            List(item),
        _ when type is { IsSealed: true, IsPrimitive: false, IsArray: false } && !type.IsSubclassOf(typeof(Delegate)) =>
            Fields(type),
        _ => throw new NotSupportedException($"{type} is not plain data, and cannot be kept."),
    };

    private static Codec List(Type item) => item == typeof(double) ? Numbers() : new(
        (writer, value) =>
        {
            Codec codec = CodecOf(item);
            object?[] items = [.. ((IEnumerable)value!).Cast<object?>()];
            writer.Write(items.Length);
            Array.ForEach(items, one => codec.Write(writer, one));
        },
        reader =>
        {
            Codec codec = CodecOf(item);
            var items = Array.CreateInstance(item, CountIn(reader));
            for (int i = 0; i < items.Length; i++)
            {
                items.SetValue(codec.Read(reader), i);
            }

            return items;
        });

    private static Codec Numbers() => new(
        (writer, value) =>
        {
            double[] numbers = value as double[] ?? [.. ((IEnumerable)value!).Cast<double>()];
            writer.Write(numbers.Length);
            writer.Write(MemoryMarshal.AsBytes(numbers.AsSpan()));
        },
        reader =>
        {
            double[] numbers = new double[CountIn(reader)];
            reader.ReadExactly(MemoryMarshal.AsBytes(numbers.AsSpan()));
            return numbers;
        });

    private static Codec Dictionary(Type key, Type item) => new(
        (writer, value) =>
        {
            var entries = (IDictionary)value!;
            CodecOf(key.MakeArrayType()).Write(writer, entries.Keys);
            CodecOf(item.MakeArrayType()).Write(writer, entries.Values);
        },
        reader =>
        {
            var entries = (IDictionary)Activator.CreateInstance(typeof(Dictionary<,>).MakeGenericType(key, item))!;
            var keys = (Array)CodecOf(key.MakeArrayType()).Read(reader)!;
            var items = (Array)CodecOf(item.MakeArrayType()).Read(reader)!;
            for (int i = 0; i < keys.Length; i++)
            {
                entries.Add(keys.GetValue(i)!, items.GetValue(i));
            }

            return entries;
        });

    private static Codec Fields(Type type)
    {
        // Late, because a type may hold a list of itself.
        var fields = new Lazy<(FieldInfo Field, Codec Codec)[]>(
            () => [.. FieldsOf(type).Select(field => (field, CodecOf(field.FieldType)))], LazyThreadSafetyMode.PublicationOnly);
        return new(
            (writer, value) =>
            {
                foreach ((FieldInfo field, Codec codec) in fields.Value)
                {
                    codec.Write(writer, field.GetValue(value));
                }
            },
            reader =>
            {
                object value = RuntimeHelpers.GetUninitializedObject(type);
                foreach ((FieldInfo field, Codec codec) in fields.Value)
                {
                    field.SetValue(value, codec.Read(reader));
                }

                return value;
            });
    }

    private static IEnumerable<FieldInfo> FieldsOf(Type? type) =>
        type is null ? [] : FieldsOf(type.BaseType).Concat(type.GetFields(OwnFields).OrderBy(field => field.MetadataToken));

    /// <summary>Every item takes a byte at least, so a longer count is a lie.</summary>
    private static int CountIn(BinaryReader reader) =>
        reader.ReadInt32() is >= 0 and int count && count <= reader.BaseStream.Length ? count : throw new EndOfStreamException();

    private sealed record Codec(Action<BinaryWriter, object?> Write, Func<BinaryReader, object?> Read);
}
