show([typeof 1, typeof "", typeof {}, typeof [], typeof null]); // expect: number,string,object,object,object
show([typeof undefined, typeof nowhere, typeof show, typeof Object, typeof typeof 1]); // expect: undefined,undefined,function,function,string
