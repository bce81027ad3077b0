<%@ page contentType="text/html; charset=UTF-8" %>
<!doctype html>
<title>Hello</title>
<p>Hello, ${param.name}!</p>
