// The binding's declarations against layout.txt, which a C program printed from the headers.
using System;
using System.Collections.Generic;
using System.IO;
using System.Linq;
using System.Reflection;
using System.Runtime.InteropServices;
using System.Text.RegularExpressions;
using Pfbake;

static class LayoutTests
{
    const BindingFlags Any = BindingFlags.Public | BindingFlags.NonPublic;
    static readonly Assembly Binding = typeof(Map).Assembly;
    static readonly Type Native = Binding.GetType("Pfbake.Native", true);
    static readonly Dictionary<string, Type> Renamed = new Dictionary<string, Type>
    {
        { "pf_rect", typeof(CellRect) }, { "pf_hash", typeof(MapHash) }, { "pf_pair", typeof(Winner) }
    };

    static List<string[]> Lines(string kind)
    {
        var lines = File.ReadLines("layout.txt").Select(line => line.Split(' ')).Where(words => words[0] == kind).ToList();
        Expect.That(lines.Count > 0, $"C printed no {kind}");
        return lines;
    }

    static string Plain(string name) => Regex.Replace(name.ToLowerInvariant(), "^pf_|_", "");

    static Type TypeOf(string name)
    {
        Type type = Renamed.ContainsKey(name) ? Renamed[name]
            : Native.GetNestedType(name) ?? Binding.GetExportedTypes().SingleOrDefault(each => Plain(each.Name) == Plain(name));
        Expect.That(type != null, $"{name} has no binding");
        return type;
    }

    static int SizeOf(Type type) =>
        type.IsPointer ? IntPtr.Size : Marshal.SizeOf(type.IsEnum ? Enum.GetUnderlyingType(type) : type);

    static FieldInfo[] FieldsOf(Type type) => type.GetFields(Any | BindingFlags.Instance);

    public static void StructsAreLaidOutAsInC()
    {
        var fields = Lines("field").ToLookup(words => words[1]);
        foreach (string[] words in Lines("struct"))
        {
            Type type = TypeOf(words[1]);
            Expect.Equal($"{words[1]} {words[2]}", $"{words[1]} {SizeOf(type)}");
            Expect.Same(fields[words[1]].Select(field => $"{Plain(field[2])}@{field[3]}+{field[4]}"),
                        FieldsOf(type).Select(field => $"{Plain(field.Name)}@{Marshal.OffsetOf(type, field.Name)}+{SizeOf(field.FieldType)}"));
        }
    }

    public static void EnumsHaveTheValuesOfC()
    {
        var values = Lines("value").ToLookup(words => words[1]);
        foreach (string[] words in Lines("enum"))
        {
            Type type = TypeOf(words[1]);
            Expect.Equal(int.Parse(words[2]), SizeOf(type));
            Expect.Same(values[words[1]].OrderBy(value => int.Parse(value[3])).Select(value =>
                            Plain(Regex.Replace(value[2], "^PF_(LOG|DIAGONALS|TABLE|SOURCE|DETAIL|RANGE|SHAPE)_", "")) + value[3]),
                        Enum.GetValues(type).Cast<object>().Select(value => Plain(value.ToString()) + (int)value));
        }
        foreach (Table table in Enum.GetValues(typeof(Table)))
            Expect.Equal(1u << (int)table, (uint)Enum.Parse(typeof(TableSet), table.ToString()));
    }

    public static void ConstantsHaveTheValuesOfC()
    {
        var constants = typeof(Library).GetFields(Any | BindingFlags.Static)
            .Select(field => Plain(field.Name) + field.GetValue(null)).Concat(new[] { "alltables" + (uint)TableSet.All });
        Expect.Same(Lines("constant").Select(words => Plain(words[1]) + words[2]).OrderBy(text => text), constants.OrderBy(text => text));
    }

    public static void EveryFunctionIsBoundAndOffered()
    {
        string source = File.ReadAllText(Runner.BindingSource);
        Func<Type, string> shape = type =>
            type == typeof(void) ? "void" : type.IsPointer || type == typeof(IntPtr) ? "*" : SizeOf(type).ToString();
        foreach (string[] words in Lines("function"))
        {
            MethodInfo import = Native.GetMethod(words[1]);
            Expect.That(import != null, $"{words[1]} has no binding");
            Expect.That(source.Contains($"Native.{words[1]}("), $"nothing calls {words[1]}");
            Expect.Same(words.Skip(1), new[] { import.Name, shape(import.ReturnType) }
                .Concat(import.GetParameters().Select(parameter => shape(parameter.ParameterType))));
            Expect.Equal(CallingConvention.Cdecl, import.GetCustomAttribute<DllImportAttribute>().CallingConvention);
            Marshal.Prelink(import);
        }
    }

    public static void AheadOfTimeBuildsGetWhatTheyNeed()
    {
        Assembly phone = Assembly.LoadFile(Path.GetFullPath("Phone.dll"));
        MethodInfo import = phone.GetType("Pfbake.Native").GetMethod("pf_version");
        Expect.Equal("__Internal", import.GetCustomAttribute<DllImportAttribute>().Value);
        foreach (string name in new[] { "Allocate", "Release", "Log" })
        {
            MethodInfo callback = phone.GetType("Pfbake.HookContext").GetMethod(name, Any | BindingFlags.Static);
            Expect.That(callback.GetCustomAttributes(false).Any(each => each.GetType().Name == "MonoPInvokeCallbackAttribute"));
        }
    }
}
