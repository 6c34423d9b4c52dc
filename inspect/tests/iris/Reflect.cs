// Prints the public types of an assembly as `binspect info --types` does, by reflection.
// After the base come the interfaces that the type must state, and those that it may.
using System;
using System.Collections.Generic;
using System.Linq;
using System.Reflection;

static class Reflect
{
    const BindingFlags Own =
        BindingFlags.Public | BindingFlags.DeclaredOnly | BindingFlags.Instance | BindingFlags.Static;

    static string Name(Type type)
    {
        if (type.IsGenericParameter)
            return (type.DeclaringMethod == null ? "!" : "!!") + type.GenericParameterPosition;
        if (type.HasElementType)
            return Name(type.GetElementType())
                + (type.IsByRef ? "&" : type.IsPointer ? "*" : type.GetArrayRank() > 1 ? "[,]" : "[]");
        if (!type.IsGenericType) return type.FullName;
        return type.GetGenericTypeDefinition().FullName + "[" + Names(type.GetGenericArguments(), ",") + "]";
    }

    static string Names(IEnumerable<Type> types, string mark) => string.Join(mark, types.Select(Name));

    static string Parameters(MethodBase method) =>
        "(" + Names(method.GetParameters().Select(it => it.ParameterType), ", ") + ")";

    static void Member(MethodBase method, string text) =>
        Console.WriteLine("  " + (method.IsStatic ? "static " : "") + text);

    static void Print(Type type)
    {
        if (type.IsEnum) {
            Console.WriteLine($"enum {type.FullName}: {Enum.GetUnderlyingType(type)}||");
            foreach (var field in type.GetFields(BindingFlags.Public | BindingFlags.Static))
                Console.WriteLine($"  {field.Name} = {field.GetRawConstantValue()}");
            return;
        }
        string word = type.IsInterface ? "interface" : type.IsValueType ? "struct" : "class";
        var inherited = (type.BaseType?.GetInterfaces() ?? new Type[0])
            .Concat(type.GetInterfaces().SelectMany(it => it.GetInterfaces()));
        Console.WriteLine($"{word} {type.FullName}{(type.BaseType == null ? "" : ": " + Name(type.BaseType))}"
            + $"|{Names(type.GetInterfaces().Except(inherited), ", ")}|{Names(type.GetInterfaces(), ", ")}");
        var constructors = type.GetConstructors(Own).Where(it => !it.IsStatic);
        foreach (var it in type.GetMethods(Own).Concat<MethodBase>(constructors).OrderBy(it => it.MetadataToken))
            Member(it, it is MethodInfo method ? $"{it.Name}{Parameters(it)}: {Name(method.ReturnType)}" : "new" + Parameters(it));
        foreach (var it in type.GetProperties(Own).OrderBy(it => it.MetadataToken))
            Member(it.GetAccessors()[0], $"{it.Name}: {Name(it.PropertyType)}{(it.CanRead ? " get" : "")}{(it.CanWrite ? " set" : "")}");
        foreach (var it in type.GetEvents(Own).OrderBy(it => it.MetadataToken))
            Member(it.AddMethod, "event " + it.Name);
    }

    static void Main(string[] names)
    {
        foreach (var type in Assembly.Load(names[0]).GetExportedTypes().OrderBy(it => it.MetadataToken)) Print(type);
    }
}
